# Recruitment in all usable stocks of the RAM Legacy database, and in ICES' assessments of 2023:
#   snakemake --configfile config/atlas.yaml
study: atlas
title: An atlas of recruitment
format: 2

files:
  ram_recruits:
    url: https://raw.githubusercontent.com/emilysellinger/revamped-sr-analysis/e8ae057fb57f9e7556ce778ee517b9ea28eec6a2/data/original_analysis/takers_rec.csv
    sha256: 28e6363686cbfe5a5f362a120ed273550dda54df2719ed7e85ca698a809e4280
    credit: The agencies in the RAM Legacy Stock Assessment Database; extracted by E. Sellinger.
  ram_spawners:
    url: https://raw.githubusercontent.com/emilysellinger/revamped-sr-analysis/e8ae057fb57f9e7556ce778ee517b9ea28eec6a2/data/original_analysis/takers_ssb.csv
    sha256: ddaf92d0227bd01dca838976288c2b05d7eb71feccf8cec087964f2ad610cd60
    credit: The agencies in the RAM Legacy Stock Assessment Database; extracted by E. Sellinger.
  ram_years:
    url: https://raw.githubusercontent.com/emilysellinger/revamped-sr-analysis/e8ae057fb57f9e7556ce778ee517b9ea28eec6a2/data/original_analysis/use_stocks.csv
    sha256: e0a6df36f80d4b586020a12d574347d17c5390eb8ddedb7024408ce53589e970
    credit: E. Sellinger chose each stock's usable years.
  ram_stocks:
    url: https://raw.githubusercontent.com/emilysellinger/revamped-sr-analysis/e8ae057fb57f9e7556ce778ee517b9ea28eec6a2/data/original_analysis/stock_info.csv
    sha256: e58b8f51aaeb7bc5ad6c8c06fac0ffa7ec0f8a011e27ee63085e885e629132ab
    encoding: latin-1
    credit: The RAM Legacy Stock Assessment Database names the regions.
  ices:
    url: https://raw.githubusercontent.com/ices-tools-dev/adviceXplorer/bfe2b13b84a4132e3d6ed04a95a9d6fa5cc5a1bb/App/Data/SAG_2023/SAG_summary.csv
    sha256: d78be5c102048c050f285365cc11b1be0cc5e9ecbc6bdfe067d2a781c17bc689
    credit: ICES working groups, the 2023 assessments.

analyses:
  # These tables have a column for each stock, by year class, with no unit or age. Their last years
  # are long past, so the forecasts show the method and are no advice for today.
  ram:
    method: recruitment
    title: The RAM Legacy stocks
    for_each: stock
    recruits: {file: ram_recruits, column: stock}
    spawners: {file: ram_spawners, column: stock}
    recruit_age: 0
    by_class: true
    years: {file: ram_years, by: stock_name, first: min_year, last: max_year}
    group_by: {file: ram_stocks, by: stockid, column: region}
    description: {file: ram_stocks, by: stockid, column: scientificname}

  # Most recruits here are in thousands, but some are relative, and the table does not say which.
  ices:
    method: recruitment
    title: ICES' assessments of 2023
    for_each: fishstock
    batches: 4
    recruits: &ices {file: ices, where: {Purpose: Advice}, column: recruitment}
    recruits_lower: {<<: *ices, column: low_recruitment}
    recruits_upper: {<<: *ices, column: high_recruitment}
    spawners: {<<: *ices, column: SSB}
    recruit_age: {<<: *ices, column: recruitment_age}
    assessment_year: {<<: *ices, column: AssessmentYear}
    description: {<<: *ices, column: StockDescription}
