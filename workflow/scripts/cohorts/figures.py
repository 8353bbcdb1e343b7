"""Draw the figures from the saved results."""

from yearclass.cohorts.figures import draw
from yearclass.report.style import Gallery
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    gallery = Gallery(job)
    draw(job, gallery)
    gallery.close()
