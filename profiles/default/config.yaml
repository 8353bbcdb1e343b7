cores: all
# One failing analysis does not cost the others their results.
keep-going: true
rerun-incomplete: true
# yearclass holds its own lock, which a killed run does not leave behind.
nolock: true
# Follows the rules' priorities without starting a solver for every decision.
scheduler: greedy
# Shows progress and errors, but not each job's list of files. `--quiet host` brings those back.
quiet: [rules, host]
