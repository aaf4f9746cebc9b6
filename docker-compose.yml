services:
  app:
    build: .
    environment:
      DATABASE_URL: postgres://hedgeroute@db/hedgeroute?sslmode=disable
      PGPASSWORD: ${POSTGRES_PASSWORD:-hedgeroute}
    ports:
      # Hedgeroute has no accounts, so it is published to this machine only.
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
