# Scrapes one Sortwatch on this machine:  prometheus --config.file=config/prometheus/prometheus.yml
global:
  scrape_interval: 10s # Keep it under --window: the gauges hold only the last window.
  evaluation_interval: 10s

rule_files:
  - rules.yml

scrape_configs:
  - job_name: sortwatch # SortwatchDown looks for this name.
    static_configs:
      - targets: ["127.0.0.1:9464"] # List every instance: each reports only its own partitions.

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["127.0.0.1:9093"]
