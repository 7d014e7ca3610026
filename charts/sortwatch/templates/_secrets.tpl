{{/* The variables of the login and of --notify. */}}
{{- define "sortwatch.secrets" -}}
{{- $tls := or .Values.tls.enabled .Values.tls.ca.secret .Values.tls.client.secret -}}
{{- if or $tls .Values.sasl.secret }}
- name: SORTWATCH_KAFKA_SECURITY_PROTOCOL
  value: {{ if .Values.sasl.secret }}SASL_{{ end }}{{ if $tls }}SSL{{ else }}PLAINTEXT{{ end }}
{{- end }}
{{- with .Values.tls.ca }}{{ if .secret }}
- name: SORTWATCH_KAFKA_SSL_TRUSTSTORE_TYPE
  value: PEM
{{ include "sortwatch.secret" (list "SORTWATCH_KAFKA_SSL_TRUSTSTORE_CERTIFICATES" .secret .key) }}
{{- end }}{{ end }}
{{- with .Values.tls.client }}{{ if .secret }}
- name: SORTWATCH_KAFKA_SSL_KEYSTORE_TYPE
  value: PEM
{{ include "sortwatch.secret" (list "SORTWATCH_KAFKA_SSL_KEYSTORE_CERTIFICATE_CHAIN" .secret .certificateKey) }}
{{ include "sortwatch.secret" (list "SORTWATCH_KAFKA_SSL_KEYSTORE_KEY" .secret .privateKeyKey) }}
{{- end }}{{ end }}
{{- with .Values.sasl }}{{ if .secret }}
- name: SORTWATCH_KAFKA_SASL_MECHANISM
  value: {{ .mechanism | quote }}
{{- if .passwordKey }}
{{- if not (regexMatch "^(PLAIN|SCRAM-.*)$" .mechanism) }}
{{- fail "sasl.passwordKey is for SCRAM and PLAIN: use sasl.jaasKey for another mechanism." }}
{{- end }}
{{ include "sortwatch.secret" (list "KAFKA_USERNAME" .secret .usernameKey) }}
{{ include "sortwatch.secret" (list "KAFKA_PASSWORD" .secret .passwordKey) }}
- name: SORTWATCH_KAFKA_SASL_JAAS_CONFIG
  value: >-
    org.apache.kafka.common.security.{{ eq .mechanism "PLAIN" | ternary "plain.Plain" "scram.Scram" }}LoginModule required
    username="$(KAFKA_USERNAME)" password="$(KAFKA_PASSWORD)";
{{- else }}
{{ include "sortwatch.secret" (list "SORTWATCH_KAFKA_SASL_JAAS_CONFIG" .secret .jaasKey) }}
{{- end }}
{{- end }}{{ end }}
{{- with .Values.notify }}{{ if .secret }}
{{ include "sortwatch.secret" (list "SORTWATCH_NOTIFY" .secret .key) }}
{{- end }}{{ end }}
{{- end -}}

{{/* Takes a variable, a Secret and a key. */}}
{{- define "sortwatch.secret" -}}
- name: {{ index . 0 }}
  valueFrom:
    secretKeyRef: {name: {{ index . 1 | quote }}, key: {{ index . 2 | quote }}}
{{- end -}}
