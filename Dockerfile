FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY global.json Directory.*.props .editorconfig README.md ./
COPY hocon hocon
COPY experiments/paper experiments/paper
COPY python/nomacluster/_frames.py python/nomacluster/
COPY src src
ARG PUBLISH="dotnet publish -c Release --use-current-runtime --no-self-contained -o /app"
RUN $PUBLISH src/Noma.Seed && $PUBLISH src/Noma.Node
# Cli comes last, since its libraries and third-party notices cover all three. Precompiled, many nodes start sooner.
RUN $PUBLISH src/Noma.Cli -p:PublishReadyToRun=true -p:PackAsTool=false

FROM mcr.microsoft.com/dotnet/runtime:10.0
# PDF figures embed a font. Compose may run as any user, and a new volume takes the mode of its mount point.
RUN apt-get update \
    && apt-get install -y --no-install-recommends fonts-liberation \
    && rm -rf /var/lib/apt/lists/* \
    && install -d -m 1777 /srv/noma /srv/noma/tls /srv/noma/results
COPY --from=build /app /app
ENV PATH=/app:$PATH
WORKDIR /srv/noma
USER $APP_UID
CMD ["noma", "--help"]
