# Copy to .github/workflows/homework.yml in each student's repository.
# Set the repository or organisation variable HWCHECK_SOURCE to where your course keeps hwcheck:
# git+https://... or the path of a wheel in the repository.
name: homework
on: [push, workflow_dispatch]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install "${HWCHECK_SOURCE:?set the variable HWCHECK_SOURCE}"
        env:
          HWCHECK_SOURCE: ${{ vars.HWCHECK_SOURCE }}
      - run: hwcheck check hw3 hw3-answers.toml --format github --pass-mark 70%
