apiVersion: v1
kind: Service
metadata:
  {{- include "sortwatch.metadata" (list . "" dict) | nindent 2 }}
spec:
  clusterIP: None
  # The page and the metrics are needed most in an outage or a restore, when no pod is ready.
  publishNotReadyAddresses: true
  selector:
    {{- include "sortwatch.selector" . | nindent 4 }}
  ports:
    - {name: http, port: 9464, targetPort: http}
