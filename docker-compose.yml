services:
  app:
    build: .
    command: ["serve", "--listen", "0.0.0.0:8080", "--web-only"]
    environment: &environment
      HEDGEROUTE_PUBLIC_URL: ${HEDGEROUTE_PUBLIC_URL:-}
      DATABASE_URL: postgres://hedgeroute@db/hedgeroute?sslmode=disable
      PGPASSWORD: ${POSTGRES_PASSWORD:-hedgeroute}
    ports:
      # Published to this machine only, for a TLS proxy to pass on.
      - "127.0.0.1:8080:8080"
    depends_on:
      db:
        condition: service_healthy
    healthcheck:
      test: ["CMD", "wget", "-q", "-O", "/dev/null", "http://127.0.0.1:8080/healthz"]
      interval: 10s
      timeout: 3s
      start_period: 15s
    restart: unless-stopped

  # docker compose up --scale worker=3
  worker:
    build: .
    command: ["worker"]
    environment: *environment
    # A worker uses every core that it is given, and knows nothing of the others on its machine.
    cpus: ${WORKER_CPUS:-2}
    # When cores are short, pages and the database come first.
    cpu_shares: 256
    depends_on:
      db:
        condition: service_healthy
    restart: unless-stopped

  db:
    image: postgres:17-alpine
    environment:
      POSTGRES_USER: hedgeroute
      POSTGRES_DB: hedgeroute
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-hedgeroute}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that sets up a new database listens on its socket alone.
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "hedgeroute"]
      interval: 2s
      timeout: 3s
      retries: 30
    restart: unless-stopped

volumes:
  database:
