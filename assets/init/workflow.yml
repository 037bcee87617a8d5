name: smilecheck
on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - name: Judge the claims, against the baseline if one is committed
        run: |
          if [ -f smilecheck-baseline.json ]; then set -- --baseline smilecheck-baseline.json; fi
          npx smilecheck check my-hagan "$@"
      - if: always()
        run: cat smilecheck-report/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: smilecheck-report
          path: |
            smilecheck-report
            smilecheck-failures.json
