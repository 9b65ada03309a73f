version: "2"

run:
  build-tags: [tools]

linters:
  default: standard
  enable:
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  settings:
    errcheck:
      # Output goes through a bufio.Writer, whose Flush reports the first error.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
        - (*bufio.Writer).Write
        - (*bufio.Writer).WriteByte
        - (*bufio.Writer).WriteRune
        - (*bufio.Writer).WriteString
    misspell:
      # Word lists in other languages and typos in tests are meant.
      mode: restricted
    # Imports point one way: cmd, lsp, analysis, index.
    depguard:
      rules:
        index:
          files: ["${base-path}/index/**"]
          deny:
            - {pkg: github.com/refrain-lsp/refrain/analysis, desc: "index knows nothing of files, words or rules"}
            - {pkg: github.com/refrain-lsp/refrain/lsp, desc: index knows nothing of LSP}
            - {pkg: go.lsp.dev, desc: index knows nothing of LSP}
        analysis:
          files: ["${base-path}/analysis/**"]
          deny:
            - {pkg: github.com/refrain-lsp/refrain/lsp, desc: analysis knows nothing of LSP}
            - {pkg: go.lsp.dev, desc: analysis knows nothing of LSP}
            - {pkg: golang.org/x/term, desc: analysis knows nothing of terminals}
            - {pkg: github.com/spf13, desc: analysis knows nothing of the command line}
        token:
          files: ["${base-path}/analysis/internal/token/**", "!$test"]
          deny:
            - {pkg: github.com/refrain-lsp/refrain/analysis/internal/scan, desc: token is data}
            - {pkg: github.com/refrain-lsp/refrain/analysis/internal/format, desc: token knows no format}
            - {pkg: github.com/refrain-lsp/refrain/analysis/internal/rule, desc: token knows no rule}
        scan:
          files: ["${base-path}/analysis/internal/scan/**", "!$test"]
          deny:
            - {pkg: github.com/refrain-lsp/refrain/analysis/internal/format, desc: scan knows no one format}
            - {pkg: github.com/refrain-lsp/refrain/analysis/internal/rule, desc: scan is handed the rules}
        format:
          files: ["${base-path}/analysis/internal/format/**", "!$test"]
          deny:
            - {pkg: github.com/refrain-lsp/refrain/analysis/internal/rule, desc: a format knows no rule}
        one-format:
          list-mode: lax
          files: ["${base-path}/analysis/internal/format/*/*.go", "!$test"]
          allow: [github.com/refrain-lsp/refrain/analysis/internal/format/internal]
          deny:
            - {pkg: github.com/refrain-lsp/refrain/analysis/internal/format, desc: only the table knows the formats}
        rules-and-formats:
          list-mode: lax
          files: ["${base-path}/analysis/internal/rule/**", "${base-path}/analysis/internal/rules/**"]
          allow: [github.com/refrain-lsp/refrain/analysis/internal/formattest]
          deny:
            - {pkg: github.com/refrain-lsp/refrain/analysis/internal/format, desc: a rule knows no format}
        formattest:
          files: ["!$test"]
          deny:
            - {pkg: github.com/refrain-lsp/refrain/analysis/internal/formattest, desc: it is for tests}
        lsp:
          files: ["${base-path}/lsp/**"]
          deny:
            - {pkg: github.com/refrain-lsp/refrain/index, desc: lsp reaches the indexes through analysis}
            - {pkg: github.com/refrain-lsp/refrain/cmd, desc: lsp knows nothing of the command line}
        cmd:
          files: ["${base-path}/cmd/**", "!$test"]
          deny:
            - {pkg: go.lsp.dev, desc: only lsp speaks the protocol}
  exclusions:
    paths: [node_modules]

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
