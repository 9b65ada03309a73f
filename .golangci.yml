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
