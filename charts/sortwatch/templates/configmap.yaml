apiVersion: v1
kind: ConfigMap
metadata:
  {{- include "sortwatch.metadata" (list . "" dict) | nindent 2 }}
data:
  sortwatch.properties: |
    {{- include "sortwatch.properties" . | nindent 4 }}
