FROM golang:1.26-alpine AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -trimpath -ldflags=-s -o /hedgeroute .

# The image holds no Postgres: serve and worker need DATABASE_URL.
FROM alpine:3.22
RUN adduser -D -u 10001 hedgeroute
COPY --from=build /hedgeroute /usr/local/bin/hedgeroute
USER 10001
WORKDIR /home/hedgeroute
EXPOSE 8080
ENTRYPOINT ["hedgeroute"]
CMD ["serve", "--listen", "0.0.0.0:8080"]
