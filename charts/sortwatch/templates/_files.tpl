{{/* Takes the root and a link into config/. Where Git makes no links, it writes their targets. */}}
{{- define "sortwatch.linked" -}}
{{- $text := (index . 0).Files.Get (index . 1) -}}
{{- if hasPrefix "../" $text -}}
{{- fail (printf "%s must be a symbolic link: clone with git -c core.symlinks=true." (index . 1)) -}}
{{- end -}}
{{- $text -}}
{{- end -}}
