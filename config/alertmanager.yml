# An example of routing Sortwatch's alerts. Put your own receivers in place of the two webhooks,
# then check the file:  amtool check-config config/alertmanager.yml
route:
  receiver: chat
  group_by: [alertname, monitor, topic] # One message for a topic, however many of its groups fire.
  group_wait: 30s
  group_interval: 5m
  repeat_interval: 4h
  routes:
    - matchers: [severity = critical]
      receiver: pager

inhibit_rules:
  # When much of a topic is out of order, its single series and partitions add nothing.
  - source_matchers: [alertname = SortwatchWidespread]
    target_matchers: [alertname =~ SortwatchDrift|SortwatchThreshold]
    equal: [monitor, topic]
  # Rejects are the cause, and the lack of results is the effect.
  - source_matchers: [alertname = SortwatchRejectsRising]
    target_matchers: [alertname = SortwatchNoResults]
    equal: [monitor, topic]

receivers:
  - name: chat
    webhook_configs:
      - url: http://127.0.0.1:5001/chat
  - name: pager
    webhook_configs:
      - url: http://127.0.0.1:5001/pager
