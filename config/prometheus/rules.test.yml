# promtool test rules config/prometheus/rules.test.yml
rule_files:
  - rules.yml
evaluation_interval: 1m

tests:
  - name: drift fires at once, outlasts a move to another instance, and resolves
    interval: 1m
    input_series:
      - series: sortwatch_alert_firing{instance="a",topic="clicks",partition="0",group="eu",rule="drift"}
        values: 0 0 1 1 stale
      - series: sortwatch_alert_firing{instance="b",topic="clicks",partition="0",group="eu",rule="drift"}
        values: _ _ _ _ _ 1 0 0 0 0
    alert_rule_test:
      - {eval_time: 1m, alertname: SortwatchDrift}
      - eval_time: 2m
        alertname: SortwatchDrift
        exp_alerts: &drift
          - exp_labels: {severity: warning, topic: clicks, partition: "0", group: eu}
            exp_annotations:
              summary: clicks is more out of order than usual
              description: >-
                Inv/n has risen and stayed up on partition 0, group eu.
                The live page and the alerts topic give the offset of a record to look at.
      - {eval_time: 4m, alertname: SortwatchDrift, exp_alerts: *drift}
      - {eval_time: 5m, alertname: SortwatchDrift, exp_alerts: *drift}
      - {eval_time: 8m, alertname: SortwatchDrift}
      - {eval_time: 2m, alertname: SortwatchThreshold}

  - name: a threshold fires for a series with no group
    interval: 1m
    input_series:
      - series: sortwatch_alert_firing{topic="clicks",partition="3",rule="threshold"}
        values: 0 1
    alert_rule_test:
      - eval_time: 1m
        alertname: SortwatchThreshold
        exp_alerts:
          - exp_labels: {severity: critical, topic: clicks, partition: "3"}
            exp_annotations:
              summary: clicks is more out of order than allowed
              description: >-
                Inv/n is over --alert-above on partition 3.
                The live page and the alerts topic give the offset of a record to look at.

  - name: a whole partition fires, apart from a group that is named like it
    interval: 1m
    input_series:
      - series: sortwatch_alert_firing{topic="rows",partition="1",group="*",scope="partition",rule="drift"}
        values: 0 1
      - series: sortwatch_alert_firing{topic="rows",partition="1",group="*",rule="drift"}
        values: 0 1
      - series: sortwatch_alert_firing{topic="rows",partition="1",group="*",scope="partition",rule="threshold"}
        values: 0 1
    alert_rule_test:
      - eval_time: 1m
        alertname: SortwatchDrift
        exp_alerts:
          - exp_labels: {severity: warning, topic: rows, partition: "1", group: "*", scope: partition}
            exp_annotations:
              summary: rows is more out of order than usual
              description: >-
                The stale share of the quiet keys has risen and stayed up on partition 1.
                The live page and the alerts topic give the offset of a record to look at.
          - exp_labels: {severity: warning, topic: rows, partition: "1", group: "*"}
            exp_annotations:
              summary: rows is more out of order than usual
              description: >-
                Inv/n has risen and stayed up on partition 1, group *.
                The live page and the alerts topic give the offset of a record to look at.
      - eval_time: 1m
        alertname: SortwatchThreshold
        exp_alerts:
          - exp_labels: {severity: critical, topic: rows, partition: "1", group: "*", scope: partition}
            exp_annotations:
              summary: rows is more out of order than allowed
              description: >-
                The stale share is over --alert-stale-above on partition 1.
                The live page and the alerts topic give the offset of a record to look at.

  - name: alerts are counted over all instances
    interval: 1m
    input_series:
      - series: sortwatch_topic_alerts_firing{instance="a",topic="clicks",rule="drift"}
        values: 15x5
      - series: sortwatch_topic_alerts_firing{instance="b",topic="clicks",rule="drift"}
        values: 0 0 0 10 10 10
    alert_rule_test:
      - {eval_time: 2m, alertname: SortwatchWidespread}
      - eval_time: 4m
        alertname: SortwatchWidespread
        exp_alerts:
          - exp_labels: {severity: critical, topic: clicks}
            exp_annotations:
              summary: 25 series or partitions of clicks are out of order
              description: Look for a cause that they share. The alerts topic names every one.

  - name: a topic with no results fires, and one that any instance serves does not
    interval: 1m
    input_series:
      - series: sortwatch_results_total{instance="a",topic="stopped"}
        values: 0+1x10 10x20
      - series: sortwatch_results_total{instance="a",topic="busy"}
        values: 0x30
      - series: sortwatch_results_total{instance="b",topic="busy"}
        values: 0+1x14 0+1x15
    alert_rule_test:
      - {eval_time: 20m, alertname: SortwatchNoResults}
      - eval_time: 27m
        alertname: SortwatchNoResults
        exp_alerts:
          - exp_labels: {severity: warning, topic: stopped}
            exp_annotations:
              summary: No window of stopped has closed for 10 minutes
              description: The topic is silent, every record is rejected, or Sortwatch is stuck. See /health/ready.

  - name: rejects fire when their share rises or is most, but a steady share and tombstones do not
    interval: 1m
    input_series:
      - series: sortwatch_records_total{topic="rising",outcome="measured"}
        values: 0+900x90
      - series: sortwatch_records_total{topic="rising",outcome="malformed"}
        values: 0x70 100+100x19
      - series: sortwatch_records_total{topic="steady",outcome="measured"}
        values: 0+950x90
      - series: sortwatch_records_total{topic="steady",outcome="late"}
        values: 0+50x90
      - series: sortwatch_records_total{topic="steady",outcome="tombstone"}
        values: 0x70 900+900x19
      - series: sortwatch_records_total{topic="unreadable",outcome="missing"}
        values: 0+100x90
    alert_rule_test:
      - eval_time: 70m
        alertname: SortwatchRejectsRising
        exp_alerts:
          - &unreadable
            exp_labels: {severity: warning, topic: unreadable}
            exp_annotations:
              summary: 100% of the records of unreadable are rejected
              description: The live page and the rejects topic give the reason and the offsets.
      - eval_time: 80m
        alertname: SortwatchRejectsRising
        exp_alerts:
          - *unreadable
          - exp_labels: {severity: warning, topic: rising}
            exp_annotations:
              summary: 10% of the records of rising are rejected
              description: The live page and the rejects topic give the reason and the offsets.

  - name: an instance that cannot be scraped fires
    interval: 1m
    input_series:
      - series: up{job="sortwatch",instance="a"}
        values: 1 1 0 0 0
    alert_rule_test:
      - {eval_time: 3m, alertname: SortwatchDown}
      - eval_time: 4m
        alertname: SortwatchDown
        exp_alerts:
          - exp_labels: {severity: critical, job: sortwatch, instance: a}
            exp_annotations:
              summary: Sortwatch cannot be scraped
              description: Disorder is not being reported by a.

  - name: a process that is stuck fires with no metric of any topic, and a short rebalance does not
    interval: 1m
    input_series:
      - series: up{job="sortwatch",instance="rebalancing"}
        values: 1x20
      - series: up{job="sortwatch",instance="flapping"}
        values: 1x20
      - series: up{job="sortwatch",instance="restoring"}
        values: 1x20
      - series: up{job="sortwatch",instance="unstarted"}
        values: 1x20
      - series: up{job="sortwatch",instance="recovers"}
        values: 1x20
      - series: kafka_streams_state{job="sortwatch",instance="rebalancing",state="running"}
        values: 1 1 0x18
      - series: kafka_streams_state{job="sortwatch",instance="flapping",state="running"}
        values: 0 0 0 1 0 0 0 1 0 0 0 1 0 0 0 1 0 0 0 1
      - series: kafka_streams_state{job="sortwatch",instance="restoring",state="running"}
        values: 1x20
      - series: kafka_streams_restoring_tasks{job="sortwatch",instance="restoring"}
        values: 2x20
      - series: kafka_streams_state{job="sortwatch",instance="recovers",state="running"}
        values: 1x4 0x4 1x10
      - series: kafka_streams_restoring_tasks{job="sortwatch",instance="recovers"}
        values: 0x4 1x4 0x10
    alert_rule_test:
      - {eval_time: 9m, alertname: SortwatchStuck}
      - eval_time: 18m
        alertname: SortwatchStuck
        exp_alerts:
          - exp_labels: {severity: critical, job: sortwatch, instance: rebalancing}
            exp_annotations:
              summary: Sortwatch has been rebalancing or restoring for over 10 minutes
              description: Disorder is not being reported by rebalancing. See its /health/ready and its log.
          - exp_labels: {severity: critical, job: sortwatch, instance: flapping}
            exp_annotations:
              summary: Sortwatch has been rebalancing or restoring for over 10 minutes
              description: Disorder is not being reported by flapping. See its /health/ready and its log.
          - exp_labels: {severity: critical, job: sortwatch, instance: restoring}
            exp_annotations:
              summary: Sortwatch has been rebalancing or restoring for over 10 minutes
              description: Disorder is not being reported by restoring. See its /health/ready and its log.
          - exp_labels: {severity: critical, job: sortwatch, instance: unstarted}
            exp_annotations:
              summary: Sortwatch has been rebalancing or restoring for over 10 minutes
              description: Disorder is not being reported by unstarted. See its /health/ready and its log.

  - name: numbers that never come fire, also across a restart, and are forgotten after an hour
    interval: 1m
    input_series:
      # 3 are lost before the process restarts, and 4 of 6 after it.
      - series: sortwatch_sequence_skipped_total{instance="a",topic="lossy"}
        values: 0x9 3 3 0 6x70
      - series: sortwatch_sequence_filled_total{instance="a",topic="lossy"}
        values: 0x13 2x69
    alert_rule_test:
      - {eval_time: 14m, alertname: SortwatchLoss}
      - eval_time: 20m
        alertname: SortwatchLoss
        exp_alerts:
          - exp_labels: {severity: critical, topic: lossy}
            exp_annotations:
              summary: At least 7 sequence numbers of lossy never came
              description: They have been missing for over five minutes. The live page names the groups.
      - {eval_time: 76m, alertname: SortwatchLoss}

  - name: numbers that come late never fire, whether steadily, in a burst, or on another instance
    interval: 1m
    input_series:
      - series: sortwatch_sequence_skipped_total{instance="a",topic="steady"}
        values: 0+50x80
      - series: sortwatch_sequence_filled_total{instance="a",topic="steady"}
        values: 0 0+50x79
      - series: sortwatch_sequence_skipped_total{instance="a",topic="burst"}
        values: 0x9 1000000x70
      - series: sortwatch_sequence_filled_total{instance="a",topic="burst"}
        values: 0x13 1000000x66
      - series: sortwatch_sequence_skipped_total{instance="a",topic="moved"}
        values: 0x9 8 stale
      - series: sortwatch_sequence_filled_total{instance="a",topic="moved"}
        values: 0x10 stale
      - series: sortwatch_sequence_skipped_total{instance="b",topic="moved"}
        values: _x12 0x68
      - series: sortwatch_sequence_filled_total{instance="b",topic="moved"}
        values: _x12 8x68
      # A scrape fails at 30m. What was skipped before it must not count again.
      - series: sortwatch_sequence_skipped_total{instance="a",topic="gap"}
        values: 0x9 8x19 stale 8x49
      - series: sortwatch_sequence_filled_total{instance="a",topic="gap"}
        values: 0x10 8x18 stale 8x49
    promql_expr_test:
      - expr: count_over_time(ALERTS{alertname="SortwatchLoss"}[80m])
        eval_time: 80m
      - expr: sum_over_time(topic:sortwatch_sequence_skipped:rise1m{topic="gap"}[80m])
        eval_time: 80m
        exp_samples:
          - {labels: '{topic="gap"}', value: 8}

  - name: duplicates fire when they are over a thousandth of the values
    interval: 1m
    input_series:
      - series: sortwatch_sequence_duplicates_total{instance="a",topic="resent"}
        values: 0x10 200+200x20
      - series: sortwatch_result_values_total{instance="a",topic="resent"}
        values: 0+10000x30
      - series: sortwatch_sequence_duplicates_total{instance="a",topic="rare"}
        values: 0+2x30
      - series: sortwatch_result_values_total{instance="a",topic="rare"}
        values: 0+10000x30
    alert_rule_test:
      - {eval_time: 10m, alertname: SortwatchDuplicates}
      - eval_time: 25m
        alertname: SortwatchDuplicates
        exp_alerts:
          - exp_labels: {severity: warning, topic: resent}
            exp_annotations:
              summary: 2% of the values of resent are duplicates
              description: Look for a producer that retries without idempotence, or a source that replays. The live page names the groups.

  - name: lateness fires apart from the stale share, for its own monitor
    interval: 1m
    input_series:
      - series: sortwatch_lateness_alert_firing{monitor="times",topic="rows",partition="1"}
        values: 0 1 0 0 0
      - series: sortwatch_alert_firing{monitor="versions",topic="rows",partition="1",group="*",scope="partition",rule="threshold"}
        values: 0 0 0 0 1
    alert_rule_test:
      - {eval_time: 1m, alertname: SortwatchThreshold}
      - eval_time: 1m
        alertname: SortwatchLate
        exp_alerts:
          - exp_labels: {severity: critical, monitor: times, topic: rows, partition: "1"}
            exp_annotations:
              summary: Records of rows (monitor times) come later than allowed
              description: >-
                A record of partition 1 was later than --alert-late-above,
                so a consumer with that grace drops it. The live page gives the grace that is needed.
      - {eval_time: 4m, alertname: SortwatchLate}
      - eval_time: 4m
        alertname: SortwatchThreshold
        exp_alerts:
          - exp_labels: {severity: critical, monitor: versions, topic: rows, partition: "1", group: "*", scope: partition}
            exp_annotations:
              summary: rows (monitor versions) is more out of order than allowed
              description: >-
                The stale share is over --alert-stale-above on partition 1.
                The live page and the alerts topic give the offset of a record to look at.

  - name: a topic that stays missing or denied fires once, whichever instances report it
    interval: 1m
    input_series:
      - series: sortwatch_topic_unavailable{instance="a",monitor="m",topic="secret",reason="denied"}
        values: 1x10
      - series: sortwatch_topic_unavailable{instance="b",monitor="m",topic="secret",reason="denied"}
        values: 1x10
      - series: sortwatch_topic_unavailable{instance="a",topic="gone",reason="missing"}
        values: 1x10
      - series: sortwatch_topic_unavailable{instance="a",topic="recreated",reason="missing"}
        values: 1 1 stale
    alert_rule_test:
      - {eval_time: 1m, alertname: SortwatchTopicUnavailable}
      - eval_time: 6m
        alertname: SortwatchTopicUnavailable
        exp_alerts:
          - exp_labels: {severity: warning, monitor: m, topic: secret, reason: denied}
            exp_annotations:
              summary: secret (monitor m) is not being watched
              description: Grant Sortwatch's user Read and Describe on the topic.
          - exp_labels: {severity: warning, topic: gone, reason: missing}
            exp_annotations:
              summary: gone is not being watched
              description: The topic does not exist. Create it, or correct the monitor's input.

  # Summed with the unnamed monitor, m would have results, few rejects, no loss and few duplicates,
  # and the topic would have 30 alerts.
  - name: two monitors of one topic are never summed
    interval: 1m
    input_series:
      - {series: 'sortwatch_topic_alerts_firing{topic="t",rule="drift"}', values: 15x30}
      - {series: 'sortwatch_topic_alerts_firing{monitor="m",topic="t",rule="drift"}', values: 15x30}
      - {series: 'sortwatch_alert_firing{topic="t",partition="0",rule="drift"}', values: 1x30}
      - {series: 'sortwatch_alert_firing{monitor="m",topic="t",partition="0",rule="drift"}', values: 1x30}
      - {series: 'sortwatch_results_total{topic="t"}', values: 0+5x30}
      - {series: 'sortwatch_results_total{monitor="m",topic="t"}', values: 0x30}
      - {series: 'sortwatch_records_total{topic="t",outcome="measured"}', values: 0+100000x30}
      - {series: 'sortwatch_records_total{monitor="m",topic="t",outcome="missing"}', values: 0+100x30}
      - {series: 'sortwatch_sequence_skipped_total{topic="t"}', values: 0x30}
      - {series: 'sortwatch_sequence_filled_total{topic="t"}', values: 0x9 8x20}
      - {series: 'sortwatch_sequence_skipped_total{monitor="m",topic="t"}', values: 0x9 8x20}
      - {series: 'sortwatch_sequence_filled_total{monitor="m",topic="t"}', values: 0x30}
      - {series: 'sortwatch_result_values_total{topic="t"}', values: 0+100000x30}
      - {series: 'sortwatch_result_values_total{monitor="m",topic="t"}', values: 0+100x30}
      - {series: 'sortwatch_sequence_duplicates_total{monitor="m",topic="t"}', values: 0+10x30}
    promql_expr_test:
      - expr: count by (alertname, monitor) (ALERTS{alertstate="firing",topic="t"})
        eval_time: 25m
        exp_samples:
          - {labels: '{alertname="SortwatchDrift"}', value: 1}
          - {labels: '{alertname="SortwatchDrift",monitor="m"}', value: 1}
          - {labels: '{alertname="SortwatchNoResults",monitor="m"}', value: 1}
          - {labels: '{alertname="SortwatchRejectsRising",monitor="m"}', value: 1}
          - {labels: '{alertname="SortwatchLoss",monitor="m"}', value: 1}
          - {labels: '{alertname="SortwatchDuplicates",monitor="m"}', value: 1}

  - name: notifications that fail for five minutes alert, and a short failure does not
    interval: 1m
    input_series:
      - {series: 'sortwatch_notify_failing{instance="long"}', values: 1x10}
      - {series: 'sortwatch_notify_failing{instance="short"}', values: 0x2 1x3 0x4}
    alert_rule_test:
      - eval_time: 6m
        alertname: SortwatchNotifyFailing
        exp_alerts:
          - exp_labels: {severity: critical, instance: long}
            exp_annotations:
              summary: Sortwatch cannot deliver its notifications
              description: Alerts are not reaching the --notify URL. The log of long gives the cause.
