version: "2"

linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - gocognit
    - gocritic
    - lll
    - nilerr
    - nolintlint
    - revive
    - rowserrcheck
    - sqlclosecheck
    - unconvert
    - unparam
    - usetesting
  settings:
    errcheck:
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    gocognit:
      min-complexity: 35
    lll:
      line-length: 120
      tab-width: 1
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      rules:
        solver:
          files: ["**/solver/**", "!$test"]
          deny:
            - { pkg: database/sql, desc: solvers know no SQL }
            - { pkg: modernc.org/sqlite, desc: solvers know no SQL }
            - { pkg: github.com/urfave/cli, desc: solvers know no terminal }
            - { pkg: timetabledb/db, desc: solvers know no storage and no files }
            - { pkg: timetabledb/reports, desc: solvers print nothing }
            - { pkg: timetabledb/cmd, desc: solvers know no terminal }
        formats-and-reports:
          files: ["**/db/formats/**", "**/reports/**", "!$test"]
          deny:
            - { pkg: database/sql, desc: "formats and reports know the model, not SQL" }
            - { pkg: modernc.org/sqlite, desc: "formats and reports know the model, not SQL" }
            - { pkg: timetabledb/db$, desc: "formats and reports know the model, not the store" }
            - { pkg: timetabledb/db/internal, desc: "formats and reports know the model, not the store" }
            - { pkg: github.com/urfave/cli, desc: only commands parse flags }
        store:
          files: ["**/db/*.go", "!$test"]
          deny:
            - { pkg: github.com/urfave/cli, desc: only commands parse flags }
            - { pkg: timetabledb/reports, desc: the store prints nothing }
        commands:
          files: ["**/cmd/**", "!$test"]
          deny:
            - { pkg: database/sql, desc: a command calls the store }
            - { pkg: modernc.org/sqlite, desc: a command calls the store }
        use-cases:
          files: ["**/cmd/internal/app/**"]
          deny:
            - { pkg: github.com/urfave/cli, desc: a use case knows no flags }
            - { pkg: net/http, desc: a use case knows no HTTP }

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

formatters:
  enable: [gofmt]
