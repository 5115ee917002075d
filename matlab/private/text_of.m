function text = text_of(bytes)
% Text from UTF-8. Octave's characters are those bytes already.
text = char(bytes(:).');
if any(bytes > 127) && ~is_octave()
    text = native2unicode(uint8(bytes(:).'), 'UTF-8');
end
end
