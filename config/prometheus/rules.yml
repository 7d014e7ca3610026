# Alert rules for Sortwatch. After a change:  promtool test rules config/prometheus/rules.test.yml
# Every sum keeps "monitor", since a topic may be in several. The unnamed monitor has no such label.
groups:
  - name: sortwatch
    rules:
      # Sortwatch has already waited for the rise to last, so these three need no "for". They drop
      # the instance and look back two minutes, so that a rebalance does not resolve them.
      # An alert on a whole partition has scope="partition", and one on a series has no scope.
      - alert: SortwatchDrift
        expr: max by (monitor, topic, partition, group, scope) (max_over_time(sortwatch_alert_firing{rule="drift"}[2m])) == 1
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.topic }}{{ with $labels.monitor }} (monitor {{ . }}){{ end }} is more out of order than usual"
          description: >-
            {{ if $labels.scope }}The stale share of the quiet keys{{ else }}Inv/n{{ end }}
            has risen and stayed up on partition {{ $labels.partition }}{{ if and $labels.group (not $labels.scope) }}, group {{ $labels.group }}{{ end }}.
            The live page and the alerts topic give the offset of a record to look at.

      - alert: SortwatchThreshold
        expr: max by (monitor, topic, partition, group, scope) (max_over_time(sortwatch_alert_firing{rule="threshold"}[2m])) == 1
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.topic }}{{ with $labels.monitor }} (monitor {{ . }}){{ end }} is more out of order than allowed"
          description: >-
            {{ if $labels.scope }}The stale share is over --alert-stale-above{{ else }}Inv/n is over --alert-above{{ end }}
            on partition {{ $labels.partition }}{{ if and $labels.group (not $labels.scope) }}, group {{ $labels.group }}{{ end }}.
            The live page and the alerts topic give the offset of a record to look at.

      - alert: SortwatchLate
        expr: max by (monitor, topic, partition) (max_over_time(sortwatch_lateness_alert_firing[2m])) == 1
        labels:
          severity: critical
        annotations:
          summary: "Records of {{ $labels.topic }}{{ with $labels.monitor }} (monitor {{ . }}){{ end }} come later than allowed"
          description: >-
            A record of partition {{ $labels.partition }} was later than --alert-late-above,
            so a consumer with that grace drops it. The live page gives the grace that is needed.

      # Such a topic has no partition, so no other rule can fire for it.
      - alert: SortwatchTopicUnavailable
        expr: max by (monitor, topic, reason) (sortwatch_topic_unavailable) == 1
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.topic }}{{ with $labels.monitor }} (monitor {{ . }}){{ end }} is not being watched"
          description: >-
            {{ if eq $labels.reason "denied" }}Grant Sortwatch's user Read and Describe on the topic.{{ else }}The
            topic does not exist. Create it, or correct the monitor's input.{{ end }}

      # Only so many series are named in a scrape, but all are counted.
      - alert: SortwatchWidespread
        expr: max by (monitor, topic) (sum by (monitor, topic, rule) (sortwatch_topic_alerts_firing)) >= 20
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: "{{ $value }} series or partitions of {{ $labels.topic }}{{ with $labels.monitor }} (monitor {{ . }}){{ end }} are out of order"
          description: Look for a cause that they share. The alerts topic names every one.

      # The range must be longer than --window plus --idle-close.
      - alert: SortwatchNoResults
        expr: sum by (monitor, topic) (increase(sortwatch_results_total[10m])) == 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "No window of {{ $labels.topic }}{{ with $labels.monitor }} (monitor {{ . }}){{ end }} has closed for 10 minutes"
          description: The topic is silent, every record is rejected, or Sortwatch is stuck. See /health/ready.

      # Over 1% of records, and twice the share of the hour before, or over half whatever came before.
      - record: topic:sortwatch_rejects:ratio_rate5m
        expr: >-
          sum by (monitor, topic) (rate(sortwatch_records_total{outcome!~"measured|tombstone|empty"}[5m]))
          / (sum by (monitor, topic) (rate(sortwatch_records_total[5m])) > 0)

      - alert: SortwatchRejectsRising
        expr: >-
          topic:sortwatch_rejects:ratio_rate5m > 0.5
          or (topic:sortwatch_rejects:ratio_rate5m > 0.01
          unless topic:sortwatch_rejects:ratio_rate5m <= 2 * avg_over_time(topic:sortwatch_rejects:ratio_rate5m[1h] offset 15m))
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "{{ $value | humanizePercentage }} of the records of {{ $labels.topic }}{{ with $labels.monitor }} (monitor {{ . }}){{ end }} are rejected"
          description: The live page and the rejects topic give the reason and the offsets.

      # A process that is stuck may have no partition, and so no metric of any topic. It counts as
      # working if it ran for half of the last five minutes, and was not restoring all that time.
      - alert: SortwatchStuck
        expr: >-
          up{job="sortwatch"} == 1 unless on (job, instance) (
          avg_over_time(kafka_streams_state{state="running"}[5m]) >= 0.5
          unless on (job, instance) min_over_time(kafka_streams_restoring_tasks[5m]) > 0)
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: Sortwatch has been rebalancing or restoring for over 10 minutes
          description: Disorder is not being reported by {{ $labels.instance }}. See its /health/ready and its log.

      - alert: SortwatchNotifyFailing
        expr: sortwatch_notify_failing == 1
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: Sortwatch cannot deliver its notifications
          description: Alerts are not reaching the --notify URL. The log of {{ $labels.instance }} gives the cause.

      - alert: SortwatchDown
        expr: up{job="sortwatch"} == 0 or absent(up{job="sortwatch"})
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: Sortwatch cannot be scraped
          description: Disorder is not being reported{{ with $labels.instance }} by {{ . }}{{ end }}.

  # These have figures only with --sequence. The interval must stay equal to the two 1m offsets.
  - name: sortwatch-sequence
    interval: 1m
    rules:
      # Each minute's exact rise. increase() extrapolates, which would make some numbers that came
      # late look lost. A counter that is new, or has started again, rose by all of its value.
      - record: topic:sortwatch_sequence_skipped:rise1m
        expr: >-
          sum by (monitor, topic) (
          sortwatch_sequence_skipped_total - last_over_time(sortwatch_sequence_skipped_total[1h] offset 1m) >= 0
          or sortwatch_sequence_skipped_total)

      - record: topic:sortwatch_sequence_filled:rise1m
        expr: >-
          sum by (monitor, topic) (
          sortwatch_sequence_filled_total - last_over_time(sortwatch_sequence_filled_total[1h] offset 1m) >= 0
          or sortwatch_sequence_filled_total)

      # Numbers skipped from an hour ago to five minutes ago, less all that were filled in the hour.
      # The five minutes must be longer than --window plus the longest delay that you accept.
      - alert: SortwatchLoss
        expr: >-
          sum_over_time(topic:sortwatch_sequence_skipped:rise1m[55m] offset 5m)
          - sum_over_time(topic:sortwatch_sequence_filled:rise1m[1h]) > 0
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: 'At least {{ $value | printf "%.0f" }} sequence numbers of {{ $labels.topic }}{{ with $labels.monitor }} (monitor {{ . }}){{ end }} never came'
          description: They have been missing for over five minutes. The live page names the groups.

      - alert: SortwatchDuplicates
        expr: >-
          sum by (monitor, topic) (increase(sortwatch_sequence_duplicates_total[10m]))
          / sum by (monitor, topic) (increase(sortwatch_result_values_total[10m])) > 0.001
        for: 2m
        labels:
          severity: warning
        annotations:
          summary: "{{ $value | humanizePercentage }} of the values of {{ $labels.topic }}{{ with $labels.monitor }} (monitor {{ . }}){{ end }} are duplicates"
          description: Look for a producer that retries without idempotence, or a source that replays. The live page names the groups.
