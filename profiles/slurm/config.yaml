# Needs the `slurm` extra. Add your site's account and partition here, for example:
#   default-resources: {slurm_account: my_account, slurm_partition: short}
executor: slurm
jobs: 50
# Each retry doubles the job's memory and time.
retries: 2
latency-wait: 60
