{{/* The configuration file. Of two lines with one key, the later wins. */}}
{{- define "sortwatch.properties" -}}
{{- if not (or .Values.bootstrapServer (contains "bootstrap-server" .Values.config)) -}}
{{- fail "Set bootstrapServer to your cluster's HOST:PORT." -}}
{{- end -}}
{{- if not (or .Values.monitors .Values.config (hasKey .Values.options "input") (hasKey .Values.options "input-pattern")) -}}
{{- fail "There is nothing to watch: set monitors, or add --set-file config=monitors.properties." -}}
{{- end -}}
{{- if or (hasKey .Values.options "notify") (regexMatch "(?m)^\\s*notify\\s*[=:]" .Values.config) -}}
{{- fail "The URL for notify is a secret: put it in a Secret, and name that in notify.secret." -}}
{{- end -}}
application-id={{ include "sortwatch.name" . }}
{{ .Values.config }}
{{ with .Values.bootstrapServer }}
bootstrap-server={{ . }}
{{- end }}
{{- include "sortwatch.lines" (list "" .Values.options) }}
{{- include "sortwatch.lines" (list "kafka." .Values.kafka) }}
{{- range $name, $options := .Values.monitors }}
{{- include "sortwatch.lines" (list (printf "monitor.%s." $name) $options) }}
{{- end }}
{{- end -}}

{{/*
Takes a prefix and a map. A properties file reads JSON's escapes, and JSON writes a large number with
no exponent. YAML reads a bare `off` as false, which as a topic's name would be "false".
*/}}
{{- define "sortwatch.lines" -}}
{{- $prefix := index . 0 -}}
{{- range $key, $value := index . 1 -}}
{{- if not (kindIs "invalid" $value) -}}
{{- if kindIs "slice" $value }}{{ $value = join "," $value }}{{ end -}}
{{- $text := toRawJson $value -}}
{{- if and (eq $text "false") (has $key (list "summaries" "idle-close" "alert-sensitivity")) }}{{ $text = "off" }}{{ end }}
{{ $prefix }}{{ $key }}={{ $text | trimPrefix "\"" | trimSuffix "\"" }}
{{- end -}}
{{- end -}}
{{- end -}}
