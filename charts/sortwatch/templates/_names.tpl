{{/* Kubernetes adds 11 characters to a StatefulSet's name, for a label of at most 63. */}}
{{- define "sortwatch.name" -}}
{{- ternary .Release.Name (printf "%s-sortwatch" .Release.Name) (contains "sortwatch" .Release.Name) | trunc 52 | trimSuffix "-" -}}
{{- end -}}

{{- define "sortwatch.selector" -}}
app.kubernetes.io/name: sortwatch
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end -}}

{{/* Takes the root, a suffix for the name, and more labels. */}}
{{- define "sortwatch.metadata" -}}
{{- $root := index . 0 -}}
name: {{ include "sortwatch.name" $root }}{{ index . 1 }}
namespace: {{ $root.Release.Namespace | quote }}
labels:
  {{- include "sortwatch.selector" $root | nindent 2 }}
  app.kubernetes.io/version: {{ $root.Chart.AppVersion | quote }}
  app.kubernetes.io/managed-by: {{ $root.Release.Service }}
  {{- range $name, $value := index . 2 }}
  {{ $name }}: {{ $value | quote }}
  {{- end }}
{{- end -}}
