apiVersion: v2
name: sortwatch
description: Measures how out of order Kafka topics are, and alerts when that changes.
type: application
version: 0.3.0
appVersion: 0.3.0
kubeVersion: ">=1.25.0-0"
