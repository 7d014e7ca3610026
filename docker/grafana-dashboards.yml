apiVersion: 1
providers:
  - name: sortwatch
    type: file
    options:
      path: /etc/grafana/dashboards
