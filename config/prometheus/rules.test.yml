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
                If the lag has not risen too, the cause is more traffic.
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
              description: Inv/n is over --alert-above on partition 3.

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
              summary: 25 series of clicks are out of order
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
