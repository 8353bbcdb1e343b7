# Where snakedeploy starts a study. Replace `extends` with analyses of your own; see README.md.
extends: example.yaml
format: 2
