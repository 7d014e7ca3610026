{{- if .Values.dashboard.enabled }}
apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "sortwatch.metadata" (list . "-dashboard" .Values.dashboard.labels) | nindent 2 }}
data:
  sortwatch.json: |
    {{- include "sortwatch.linked" (list . "files/dashboard.json") | nindent 4 }}
{{- end }}
