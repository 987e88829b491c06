# Copy to .gitlab-ci.yml in each student's repository.
# Set the CI/CD variable HWCHECK_SOURCE to where your course keeps hwcheck:
# git+https://... or the path of a wheel in the repository.
homework:
  image: python:3.12
  script:
    - pip install "${HWCHECK_SOURCE:?set the variable HWCHECK_SOURCE}"
    - hwcheck check hw3 hw3-answers.toml --format junit --pass-mark 70% > junit.xml
  artifacts:
    when: always
    reports:
      junit: junit.xml
