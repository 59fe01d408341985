version: "2"
run:
  tests: true
  timeout: 15m
linters:
  default: standard
  enable: [errorlint, misspell, unconvert, unparam, nolintlint]
  settings:
    misspell:
      ignore-rules: [metre, metres, centre]
  exclusions:
    presets: [std-error-handling]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
