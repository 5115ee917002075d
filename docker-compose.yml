# docker compose up --scale node=4
# See docs/cluster.md for the variables.
x-common: &common
  build: .
  # Your own ids, so that the results are yours. Rootless Docker and Podman map 0 to you.
  user: "${NOMA_UID:-1000}:${NOMA_GID:-1000}"
  working_dir: /srv/noma

services:
  seed:
    <<: *common
    command: ["noma-seed", "experiments/${NOMA_EXPERIMENT:-quickstart.toml}"]
    hostname: seed
    environment:
      NOMA_HOST: 0.0.0.0
      NOMA_PUBLIC_HOST: seed
      NOMA_CERTIFICATE: "tls/cluster-${NOMA_UID:-1000}.pfx"
      NOMA_SET: "${NOMA_SET:-}"
      NOMA_PLUGIN: "${NOMA_PLUGIN:-}"
      # Even where nothing is left to do, the nodes must get to hear it.
      NOMA_LINGER: "15"
    # `z` labels a folder so that SELinux lets all the containers use it, and does nothing elsewhere.
    volumes:
      - ./experiments:/srv/noma/experiments:ro,z
      - ./results:/srv/noma/results:z
      - tls:/srv/noma/tls

  node:
    <<: *common
    command: ["noma-node"]
    depends_on:
      - seed
    environment:
      NOMA_SEED: seed:4053
      NOMA_HOST: 0.0.0.0
      NOMA_CERTIFICATE: "tls/cluster-${NOMA_UID:-1000}.pfx"
      # Replicas share one machine's cores.
      NOMA_WORKERS: "${NOMA_WORKERS:-1}"
      NOMA_PLUGIN: "${NOMA_PLUGIN:-}"
      # So that `up` ends even if the seed has refused its input.
      NOMA_WAIT: "120"
    volumes:
      - ./experiments:/srv/noma/experiments:ro,z
      - tls:/srv/noma/tls:ro

volumes:
  tls:
