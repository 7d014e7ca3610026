# Kafka, Sortwatch, Prometheus and Grafana on one machine, for trying Sortwatch out:
#   docker compose -f docker/compose.yml up --build
# Nothing here is secured, so every port is published on loopback only.
services:
  kafka:
    image: apache/kafka:4.4.0
    ports: ["127.0.0.1:9092:9092"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,INTERNAL://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,INTERNAL://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INTERNAL
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      # One broker cannot hold the three replicas that these topics want by default.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
    healthcheck:
      test: /opt/kafka/bin/kafka-topics.sh --bootstrap-server localhost:19092 --list
      interval: 10s
      timeout: 20s
      retries: 12

  create-topic:
    image: apache/kafka:4.4.0
    command: /opt/kafka/bin/kafka-topics.sh --bootstrap-server kafka:19092 --create --if-not-exists --topic numbers --partitions 3
    depends_on:
      kafka: {condition: service_healthy}

  sortwatch:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    ports: ["127.0.0.1:9464:9464"]
    environment:
      SORTWATCH_BOOTSTRAP_SERVER: kafka:19092
      SORTWATCH_INPUT: numbers
      SORTWATCH_WINDOW: 10s
    restart: on-failure
    stop_grace_period: 40s
    depends_on:
      create-topic: {condition: service_completed_successfully}

  prometheus:
    image: prom/prometheus:v3.5.0
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ../config/prometheus/rules.yml:/etc/prometheus/rules.yml:ro

  grafana:
    image: grafana/grafana:12.1.0
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/sortwatch.json
    volumes:
      - ./grafana-datasource.yml:/etc/grafana/provisioning/datasources/sortwatch.yml:ro
      - ./grafana-dashboards.yml:/etc/grafana/provisioning/dashboards/sortwatch.yml:ro
      - ../config/grafana/sortwatch.json:/etc/grafana/dashboards/sortwatch.json:ro
