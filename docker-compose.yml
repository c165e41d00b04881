# Coterie beside Neo4j. Set NEO4J_PASSWORD and COTERIE_API_KEYS first: see docs/install.md.
# The profile `dask` adds a scheduler and workers: see docs/scaling.md.

# What both the service and the Dask workers read. Compose takes a variable that has no value here
# from the shell or from .env, and leaves it unset if neither has it.
x-run-settings: &run-settings
  NEO4J_URI: bolt://neo4j:7687
  NEO4J_USERNAME: neo4j
  NEO4J_PASSWORD: "${NEO4J_PASSWORD:?set NEO4J_PASSWORD to 8 or more characters with no slash}"
  COTERIE_CACHE_MB:
  COTERIE_THREADS:
  COTERIE_TRANSACTION_SECONDS:
  COTERIE_SBCHAIN_SECONDS:

services:
  neo4j:
    image: neo4j:5.26-community
    environment:
      NEO4J_AUTH: "neo4j/${NEO4J_PASSWORD:?set NEO4J_PASSWORD to 8 or more characters with no slash}"
      NEO4J_dbms_usage__report_enabled: "false"
      NEO4J_client_allow__telemetry: "false"
      NEO4J_dbms_security_allow__csv__import__from__file__urls: "false"
      NEO4J_server_memory_heap_max__size: "${COTERIE_NEO4J_HEAP:-2g}"
      NEO4J_server_memory_pagecache_size: "${COTERIE_NEO4J_PAGE_CACHE:-1g}"
    ports:
      - "127.0.0.1:7474:7474"
      - "127.0.0.1:7687:7687"
    volumes:
      - neo4j-data:/data
    healthcheck:
      # The image reads NEO4J_* variables as settings, so the password has none of its own here.
      test:
        - CMD-SHELL
        - NEO4J_PASSWORD="$${NEO4J_AUTH#neo4j/}" cypher-shell -u neo4j "RETURN 1"
      interval: 15s
      timeout: 20s
      retries: 5
      start_period: 120s
    stop_grace_period: 60s
    restart: unless-stopped

  coterie:
    build: .
    environment:
      <<: *run-settings
      COTERIE_API_KEYS: "${COTERIE_API_KEYS:?set COTERIE_API_KEYS to one or more comma-separated keys}"
      COTERIE_READ_KEYS:
      COTERIE_LOG_LEVEL:
      COTERIE_MAX_BODY_MB:
      COTERIE_MAX_IMPORT_MB:
      COTERIE_MAX_HEAVY_REQUESTS:
      COTERIE_MAX_QUEUED_RUNS:
      COTERIE_RUN_THREADS:
      COTERIE_WARM_UP:
      COTERIE_PUBLISH_BATCH_ROWS:
      COTERIE_LEASE_SECONDS:
      COTERIE_POLL_SECONDS:
      COTERIE_PRUNING_SECONDS:
      COTERIE_RETENTION_DAYS:
      COTERIE_KEEP_RUNS:
      COTERIE_KEEP_EVENTS:
      COTERIE_DASK_SCHEDULER:
      COTERIE_DASK_CONNECT_SECONDS:
      COTERIE_DASK_WAIT_SECONDS:
    ports:
      - "127.0.0.1:8000:8000"
    depends_on:
      neo4j:
        condition: service_healthy
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - import urllib.request as r; r.urlopen('http://127.0.0.1:8000/readyz', timeout=8)
      interval: 15s
      timeout: 10s
      retries: 3
      start_period: 60s
    init: true
    stop_grace_period: 30s
    restart: unless-stopped

  # Whoever reaches these two can run code in them, so they publish no port.
  scheduler:
    profiles: [dask]
    build: .
    command: [dask, scheduler, --port, "8786", --dashboard-address, ":8787"]
    healthcheck: &dask-health
      test:
        - CMD
        - python
        - -c
        - import urllib.request as r; r.urlopen('http://127.0.0.1:8787/health', timeout=8)
      interval: 15s
      timeout: 10s
      retries: 3
      start_period: 30s
    init: true
    restart: unless-stopped

  worker:
    profiles: [dask]
    build: .
    command: [dask, worker, "tcp://scheduler:8786", --nthreads, "1", --dashboard-address, ":8787"]
    environment: *run-settings
    depends_on:
      neo4j:
        condition: service_healthy
      scheduler:
        condition: service_healthy
    deploy:
      replicas: 2
    healthcheck: *dask-health
    init: true
    restart: unless-stopped

volumes:
  neo4j-data:
