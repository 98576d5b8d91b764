# `azd up` deploys Cartable. docs/deployment.md is the guide.
name: cartable

infra:
  provider: bicep
  path: infra/azure

# The site is given the API's address when it is packaged, so the resources come first.
workflows:
  up:
    steps:
      - azd: provision
      - azd: deploy --all

hooks:
  predeploy:
    posix:
      shell: sh
      run: npm run build:azure
    windows:
      shell: pwsh
      run: npm run build:azure

# Not the repository's root: the site's uploader takes any staticwebapp.config.json below its project.
services:
  api:
    host: function
    language: js
    project: dist/azure
    dist: functions
    # The app is one bundle, so Azure has nothing to install or build.
    remoteBuild: false
  site:
    host: staticwebapp
    language: js
    project: dist/azure
    dist: site
