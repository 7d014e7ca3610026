{{- if .Values.prometheusRule.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  {{- include "sortwatch.metadata" (list . "" .Values.prometheusRule.labels) | nindent 2 }}
spec:
  {{- include "sortwatch.linked" (list . "files/rules.yml") | nindent 2 }}
{{- end }}
