# Prometheus inside compose.yml, which mounts the rules beside this file.
global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files:
  - rules.yml

scrape_configs:
  - job_name: sortwatch
    static_configs:
      - targets: ["sortwatch:9464"]
