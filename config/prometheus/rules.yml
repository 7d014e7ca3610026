# Alert rules for Sortwatch. After a change:  promtool test rules config/prometheus/rules.test.yml
groups:
  - name: sortwatch
    rules:
      # Sortwatch has already waited for the rise to last, so these two need no "for". They drop
      # the instance and look back two minutes, so that a rebalance does not resolve them.
      - alert: SortwatchDrift
        expr: max by (topic, partition, group) (max_over_time(sortwatch_alert_firing{rule="drift"}[2m])) == 1
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.topic }} is more out of order than usual"
          description: >-
            Inv/n has risen and stayed up on partition {{ $labels.partition }}{{ with $labels.group }}, group {{ . }}{{ end }}.
            If the lag has not risen too, the cause is more traffic.

      - alert: SortwatchThreshold
        expr: max by (topic, partition, group) (max_over_time(sortwatch_alert_firing{rule="threshold"}[2m])) == 1
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.topic }} is more out of order than allowed"
          description: >-
            Inv/n is over --alert-above on partition {{ $labels.partition }}{{ with $labels.group }}, group {{ . }}{{ end }}.

      # Only so many series are named in a scrape, but all are counted.
      - alert: SortwatchWidespread
        expr: max by (topic) (sum by (topic, rule) (sortwatch_topic_alerts_firing)) >= 20
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: "{{ $value }} series of {{ $labels.topic }} are out of order"
          description: Look for a cause that they share. The alerts topic names every one.

      # The range must be longer than --window plus --idle-close.
      - alert: SortwatchNoResults
        expr: sum by (topic) (increase(sortwatch_results_total[10m])) == 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "No window of {{ $labels.topic }} has closed for 10 minutes"
          description: The topic is silent, every record is rejected, or Sortwatch is stuck. See /health/ready.

      # Over 1% of records, and twice the share of the hour before, or over half whatever came before.
      - record: topic:sortwatch_rejects:ratio_rate5m
        expr: >-
          sum by (topic) (rate(sortwatch_records_total{outcome!~"measured|tombstone|empty"}[5m]))
          / (sum by (topic) (rate(sortwatch_records_total[5m])) > 0)

      - alert: SortwatchRejectsRising
        expr: >-
          topic:sortwatch_rejects:ratio_rate5m > 0.5
          or (topic:sortwatch_rejects:ratio_rate5m > 0.01
          unless topic:sortwatch_rejects:ratio_rate5m <= 2 * avg_over_time(topic:sortwatch_rejects:ratio_rate5m[1h] offset 15m))
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "{{ $value | humanizePercentage }} of the records of {{ $labels.topic }} are rejected"
          description: The live page and the rejects topic give the reason and the offsets.

      - alert: SortwatchDown
        expr: up{job="sortwatch"} == 0 or absent(up{job="sortwatch"})
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: Sortwatch cannot be scraped
          description: Disorder is not being reported{{ with $labels.instance }} by {{ . }}{{ end }}.
