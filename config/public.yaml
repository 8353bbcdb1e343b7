# The papers' analyses on real public data. None of these files is the table that a paper's
# authors fitted, so estimates differ from the published ones. docs/public-data.md says how.
study: public
title: yearclass on public data
seed: 1
format: 2

files:
  regions:
    path: resources/public/regions.csv
    credit: Minto & Worm 2012, Table 1. The regions' centres are rough model-labelled values, not the paper's.
  pollock_indicators:
    url: https://raw.githubusercontent.com/jchampag/GOApollock/48aeba68b9d5cd4569e9ab4949d7177d69e7cef5/data/2023/goa_pollock_2023_dsem.xlsx
    sha256: f3afef75f20a6652d7d9bee72e5fd33729b46d13cb4340a2df0d54f5f6a41d7e
    sheet: goa_pollock_2023
    credit: Ecosystem indicators of NOAA's Alaska Fisheries Science Center and its partners, as compiled for Champagnat et al.
  pollock_recruits_2022:
    url: https://raw.githubusercontent.com/mikelitzow/gadid-prediction/447fe5f63bf5557d577e594adbef3700bc601744/data/pollock_SAFE_2022.csv
    sha256: 9f18f25486fbb74217ef5b54c4770fb2afc3d170ad1ef58792c062945e0bf50c
    credit: The 2022 Gulf of Alaska pollock assessment, NOAA Alaska Fisheries Science Center.
  blue_whiting:
    url: https://raw.githubusercontent.com/costanzacappelli/BlueWhiting_WSC/a0ba0f38e9dc962bd4a03de291b596dbba22a801/Data/BW_WSC_data_19812023.xlsx
    sha256: 9af2ef0f9aa1631cff0e4dd94f683a7227b2058e842a1aa6a8038b1448e798d5
    credit: ICES' blue whiting assessment and NCEP's winds, compiled by C. Cappelli.
  pollock_assessment:
    url: https://raw.githubusercontent.com/afsc-assessments/GOApollock/74d37c0c87ac79c411818a4fc6416ed4665a40a9/alt_models/admb/model_20_8/goa_pk.rep
    sha256: 53b278057ce2c343e963b6ff217cf8b364aaef6c95d579c5c0a64fda92257224
    credit: NOAA Alaska Fisheries Science Center, 2021 assessment of Gulf of Alaska pollock.
    first_year: 1970
  shelikof_survey:
    url: https://raw.githubusercontent.com/mikelitzow/pollock-warming/e702dca55fc8a4184051e1aae269de8d547f0a68/data/estmated_millions_at_age_tab1.10_GOA_2021assessment.csv
    sha256: 020d5938bbd1e36e4182f2240dc75ee79da8410e0a34e3fdd2ac15cce598c975
    credit: NOAA Alaska Fisheries Science Center, Shelikof Strait acoustic survey.
  larval_survey:
    url: https://raw.githubusercontent.com/mikelitzow/predict-R/7cecdc72dcff94263531003c6432e782d934799d/data/ECO-FOCI_larval_pollock.csv
    sha256: 9b1e1754cd28c6dc9c36ce834c794e4297b97233a63eba85b1c40fdea6bb0b03
    credit: NOAA Alaska Fisheries Science Center, EcoFOCI larval survey.
  sea_temperature:
    url: https://raw.githubusercontent.com/mikelitzow/predict-R/7cecdc72dcff94263531003c6432e782d934799d/data/nceiErsstv5_b864_8959_89dd.nc
    sha256: b05e4d9148a4c1ceed3c9c9e104e1562ad85baf2b68662a7d1c063d72e749dbd
    credit: NOAA National Centers for Environmental Information, ERSST v5.
  alaska_climate:
    url: https://raw.githubusercontent.com/mikelitzow/diff-times-diff-climes/65cbe126e5558f560a9e4770b4fe7a268ad51a27/GOA%20environmental%20data.csv
    sha256: 86f437f52771f69b42b35672dc821fd2e5aa68e72a8a6bc7124da09e4d370b03
    credit: Litzow et al. 2019, Gulf of Alaska climate series.
  ram:
    url: https://raw.githubusercontent.com/ricardd/RAM-Legacy-Stock-Assessment-Database/62e1dd1ea38a3b29da40c303cd092aaf20a2985d/projects/baumhutchings/data/ts_data.csv
    sha256: 8063c16574d16c2c5f63041fabe899f1f54e8bdd9512c4f4bf357899663c735f
    credit: RAM Legacy Stock Assessment Database (May 2010), and the agencies whose assessments it holds.
  celtic_cod:
    url: https://raw.githubusercontent.com/ricardd/RAM-Legacy-Stock-Assessment-Database/62e1dd1ea38a3b29da40c303cd092aaf20a2985d/RAMdata/CODCS.dat
    sha256: a2383c8edbcc7a937e396b5040aaa337ab3174c8a753651b4b45889cfebec5f7
    credit: ICES working groups, through R. A. Myers' stock-recruitment database.
    columns: [year, ssb, recruits, landings, f]
  celtic_herring:
    url: https://raw.githubusercontent.com/ricardd/RAM-Legacy-Stock-Assessment-Database/62e1dd1ea38a3b29da40c303cd092aaf20a2985d/RAMdata/HERRCS.dat
    sha256: 4d7faf67cbc4898006b2b9d8d5516045cbea356d77574d369d037f4046099691
    credit: ICES working groups, through R. A. Myers' stock-recruitment database.
    columns: [year, ssb, recruits, landings, f]
  norwegian_herring:
    url: https://raw.githubusercontent.com/ricardd/RAM-Legacy-Stock-Assessment-Database/62e1dd1ea38a3b29da40c303cd092aaf20a2985d/RAMdata/HERRNOR.dat
    sha256: d16a0b2bc14a471bffaf3f97b87d3eb3ae5de767fe815ccfbbc1b7e92250ee0f
    credit: ICES working groups, through R. A. Myers' stock-recruitment database.
    columns: [year, ssb, recruits, landings, f]
  arctic_catch:
    url: https://raw.githubusercontent.com/sgaichas/poseidon-dev/b2f5774bc5ed345350015cd6f6002386209d3d51/NOBA_cod_files/NEAcod-2020/data/cn.dat
    sha256: a8710e62b0f52e577c6e205809da0e1a765ad93bae66329c5d1f00a41606cae1
    credit: ICES Arctic Fisheries Working Group, 2020.
  arctic_weight:
    url: https://raw.githubusercontent.com/sgaichas/poseidon-dev/b2f5774bc5ed345350015cd6f6002386209d3d51/NOBA_cod_files/NEAcod-2020/data/sw.dat
    sha256: c4bd6e54d53043b9380d449607f6016f68a43001ee2172a5cf906b903a548a70
    credit: ICES Arctic Fisheries Working Group, 2020.
  arctic_maturity:
    url: https://raw.githubusercontent.com/sgaichas/poseidon-dev/b2f5774bc5ed345350015cd6f6002386209d3d51/NOBA_cod_files/NEAcod-2020/data/mo.dat
    sha256: e9861a395f999f89bd6a1b25a9a2b10ff4656c851a6a96b3f434d2cef8991bea
    credit: ICES Arctic Fisheries Working Group, 2020.
  arctic_surveys:
    url: https://raw.githubusercontent.com/sgaichas/poseidon-dev/b2f5774bc5ed345350015cd6f6002386209d3d51/NOBA_cod_files/NEAcod-2020/data/survey.dat
    sha256: 02621e07e1518df4c97755d655a3df733159cf3a315136096e88138803d7b5e3
    credit: ICES Arctic Fisheries Working Group, 2020.
  north_sea_catch:
    url: https://raw.githubusercontent.com/fishfollower/SAM/c6cfd035c7de59f7b3421dde31901efbca4cb0e8/stockassessment/tests/nscod/cn.dat
    sha256: 67a669cadfa656c331dc4ed006aabfbe9da3d768eb58a12cf6763a033254448b
    credit: ICES North Sea working group (WGNSSK).
  north_sea_weight:
    url: https://raw.githubusercontent.com/fishfollower/SAM/c6cfd035c7de59f7b3421dde31901efbca4cb0e8/stockassessment/tests/nscod/sw.dat
    sha256: 579a6d0dc12e03a038c834f171164db1dd43756d89bfeac71099b31aa9b05947
    credit: ICES North Sea working group (WGNSSK).
  north_sea_maturity:
    url: https://raw.githubusercontent.com/fishfollower/SAM/c6cfd035c7de59f7b3421dde31901efbca4cb0e8/stockassessment/tests/nscod/mo.dat
    sha256: c431079f3de1ca114c8a4aeaa5aa1cabd516b7aff5dc618569bf394df78639b0
    credit: ICES North Sea working group (WGNSSK).
  north_sea_surveys:
    url: https://raw.githubusercontent.com/fishfollower/SAM/c6cfd035c7de59f7b3421dde31901efbca4cb0e8/stockassessment/tests/nscod/survey.dat
    sha256: d121e219a7eefc565f719af915469b962beb97732fd403243a9d29beac2ffb79
    credit: ICES North Sea working group (WGNSSK).
  north_sea_mortality:
    url: https://raw.githubusercontent.com/fishfollower/SAM/c6cfd035c7de59f7b3421dde31901efbca4cb0e8/stockassessment/tests/nscod/nm.dat
    sha256: 91d81557feb1dc1cd30b2887e74bb75d4498e5d475007337746109749d598768
    credit: ICES North Sea working group (WGNSSK).
  arctic_assessment:
    url: https://raw.githubusercontent.com/sgaichas/poseidon-dev/b2f5774bc5ed345350015cd6f6002386209d3d51/NOBA_cod_files/NEAcod-2020/res/xxx-00-00.00.00_tab1.html
    sha256: 4c39c17c585d4b97cf2594d8b565c1f075b88a5af8bceef468327371955ed199
    credit: ICES Arctic Fisheries Working Group, 2020.
  surfperch:
    url: https://raw.githubusercontent.com/bibsian/database-development/f4f201159ee8ae4929252c8407f3e29a8cd4de2e/poplerGUI/Metadata_and_og_data/aggregated_EJ_food_SCI.csv
    sha256: 118580a5c662ff1a086009f964ae7864d57148efa8650c35757ddfffc6d9e41e
    credit: Santa Barbara Coastal LTER; R. Schmitt and S. Holbrook.
  herring_surveys:
    url: https://raw.githubusercontent.com/ices-eg/wg_HAWG/0b78290317fa3a07ca0efaf66861870e6726ea60/NSAS/data/fleet.txt
    sha256: 8f689b68be6f64695ded3e196debd860ac78fc38be603ddee97992f790c41852
    credit: ICES Herring Assessment Working Group, North Sea autumn spawners.
  ices_2021:
    url: https://raw.githubusercontent.com/ices-tools-dev/adviceXplorer/bfe2b13b84a4132e3d6ed04a95a9d6fa5cc5a1bb/App/Data/SAG_2021/SAG_summary.csv
    sha256: 5529435f18b29d9ee7f8011429d3bfb65e1a72661d12f06e929f6e4e59922487
    credit: ICES working groups, the 2021 assessments.
  herring_larvae:
    url: https://raw.githubusercontent.com/ices-eg/wg_HAWG/0b78290317fa3a07ca0efaf66861870e6726ea60/NSAS/benchmark/2018/data/scai.txt
    sha256: cfdb6e064f332acfe04eb6ae22da2a797afe770148cc28883c634f669790c49f
    credit: ICES Herring Assessment Working Group, International Herring Larvae Surveys.
  pollock_larvae:
    url: https://raw.githubusercontent.com/mikelitzow/gadid-prediction/447fe5f63bf5557d577e594adbef3700bc601744/data/LarvalTS_PcodPollock_to2023RLA.csv
    sha256: 697bce707f2a4265580e9d9dc2ca972ecce67a9b175bf3e05dc3a72f2beb5c1a
    credit: NOAA Alaska Fisheries Science Center, EcoFOCI larval survey.
  pollock_trawl:
    url: https://raw.githubusercontent.com/mikelitzow/gadid-prediction/447fe5f63bf5557d577e594adbef3700bc601744/data/TrawlCPUE_Timeseries_Age0Pollock_to2023.csv
    sha256: 29a5412e1c31118e60e3f03785b2881a0de30b84275b7d13aab9982289ee7526
    credit: NOAA Alaska Fisheries Science Center, EcoFOCI late-summer trawl survey.
  pollock_seine:
    url: https://raw.githubusercontent.com/mikelitzow/gadid-prediction/447fe5f63bf5557d577e594adbef3700bc601744/data/seine_pollock_age0_abundance_estimates.csv
    sha256: e718baddbbc9dd06d15cfe68e145f80977c5f714ae48fd718a32130539550049
    credit: NOAA Alaska Fisheries Science Center, beach seine survey.
  winter_survey:
    url: https://raw.githubusercontent.com/amalieepaulsen/StoXreader/e63e095f8007e009cbdf13be106c1721bc0f5d76/data/cod.rda
    sha256: 13fc101ef43a905c011679096410de7a42dfee6196a9936f793483f03d1bdfb2
    credit: Institute of Marine Research, Norway, Barents Sea winter survey.
  kola:
    url: https://raw.githubusercontent.com/janohlberger/EcolAppl2021Ohlberger/49257937812b8a370ca1e16898adbe1c9e67f3e8/data_Kola_temp_months.xlsx
    sha256: 73cd1ee425f6358c7b03c3047ddfa88b07d7b5a3bc03111fcf6b058874cd9e2a
    credit: PINRO, Murmansk, Kola section temperatures.
  stock_smart:
    url: https://raw.githubusercontent.com/NOAA-EDAB/stocksmart/92edaacd3dc32ac563046f932692ab8c39d064a6/data/stock_assessment_data.rda
    sha256: 235d57e637d06cc3f0d3a9081a5f2c1daf2a992af4e507daa7d282864cbaa4d8
    credit: NOAA Alaska Fisheries Science Center, 2006 assessment of Gulf of Alaska pollock, through NOAA Fisheries' Stock SMART.
  winter_survey_older:
    url: https://raw.githubusercontent.com/OlavNikolaiBreivik/cjfasPaperMonhsRho2022/643cb57c1754caaa5f4be07829d82ddda1798d07/data/NEACod/survey.dat
    sha256: fe2c6003d4bee39e97b8978e487b4cf18e7870de695b148dcda35a87422efcd4
    credit: Institute of Marine Research, Norway, Barents Sea winter survey.
  transects:
    url: https://raw.githubusercontent.com/bibsian/database-development/f4f201159ee8ae4929252c8407f3e29a8cd4de2e/poplerGUI/Metadata_and_og_data/SCI_Fish_All_Years.csv
    sha256: 62140254c8b22073faf170ea2b4d94fc9e66a0d3e785d598d169598484d9b885
    credit: Santa Barbara Coastal LTER; R. Schmitt and S. Holbrook.

analyses:
  herring_cohorts:
    method: cohorts
    title: North Sea herring, from larvae to age 2
    stock: North Sea herring
    offset: 1 # autumn spawners, aged by winter rings: age 0 is counted after the first winter
    surveys:
      larvae:
        series: {file: herring_larvae, column: SCAI}
      IBTS0:
        index: {file: herring_surveys, fleet: IBTS0}
      IBTS quarter 1:
        index: {file: herring_surveys, fleet: IBTS-Q1}
        ages: [1, 2]
      IBTS quarter 3:
        index: {file: herring_surveys, fleet: IBTS-Q3}
        ages: [0, 2]
      HERAS:
        index: {file: herring_surveys, fleet: HERAS}
        ages: [1, 2]

  herring_recruitment:
    method: recruitment
    title: North Sea herring, recruits for the 2021 advice
    stock: North Sea herring
    recruits: &herring_summary {file: ices_2021, where: {fishstock: her.27.3a47d, Purpose: Advice}, column: recruitment, average: true}
    recruits_lower: {<<: *herring_summary, column: low_recruitment}
    recruits_upper: {<<: *herring_summary, column: high_recruitment}
    spawners: {<<: *herring_summary, column: SSB}
    recruit_age: 0
    offset: 1
    unit: thousands
    assessment_year: 2021
    surveys:
      IBTS0:
        index: {file: herring_surveys, fleet: IBTS0}
      IBTS quarter 1:
        index: {file: herring_surveys, fleet: IBTS-Q1}
        ages: [1, 1]
      IBTS quarter 3:
        index: {file: herring_surveys, fleet: IBTS-Q3}
        ages: [0, 1]

  pollock_recruitment:
    method: recruitment
    title: Pollock, recruits for the 2021 advice
    stock: Gulf of Alaska pollock
    recruits: {file: pollock_assessment, block: Numbers at age, occurrence: 1, column: 1}
    spawners: {file: pollock_assessment, block: Expected spawning biomass, column: value}
    recruit_age: 1
    unit: billions
    assessment_year: 2021

  pollock_drivers:
    method: recruitment
    title: Pollock and its 25 indicators
    stock: Gulf of Alaska pollock
    recruits: {file: pollock_recruits_2022, column: age1}
    recruit_age: 1
    unit: millions
    assessment_year: 2022
    covariates:
      file: pollock_indicators
      # The signs and lags are those above the workbook's headings. Catch rates are taken in logs.
      each:
        Annual_Heatwave_GOA_Model: {sign: negative}
        Spring_Temperature_Surface_WCGOA_Satellite: {sign: negative}
        Summer_Temperature_Bottom_GOA_Survey: {sign: negative}
        Spring_Wind_Direction_Kodiak_Buoy: {sign: negative}
        Spring_Chlorophylla_Biomass_WCGOA_Satellite: {sign: positive}
        Spring_Chlorophylla_Peak_WCGOA_Satellite: {sign: positive}
        Spring_Small_Copepod_Abundance_Shelikof_Survey: {sign: positive}
        Summer_Large_Copepod_Abundance_Shelikof_Survey: {sign: positive}
        Summer_Euphausiid_Abundance_Kodiak_Survey: {sign: positive}
        Annual_Auklet_Reproductive_Success_Chowiet_Survey: {sign: positive}
        Spring_Pollock_CPUE_Larvae_Shelikof_Survey: {sign: positive, log: true}
        Summer_Pollock_CPUE_YOY_Shelikof_Survey: {sign: positive, log: true}
        Summer_Pollock_Condition_YOY_Shelikof_Survey: {sign: positive}
        Summer_Pollock_CPUE_YOY_Nearshore_Kodiak_Survey: {sign: positive, log: true}
        Annual_Pollock_Relative_Biomass_Aiktak_Survey: {sign: positive}
        Summer_Pollock_MTconsumed_Age1_GOA_Model: {sign: negative}
        Summer_Pollock_Euphausiid_Diet_Juvenile_GOA_Survey: {sign: positive}
        Fall_Pollock_Condition_Adult_GOA_Fishery: {sign: positive, lag: 1}
        Winter_Pollock_Condition_Adult_GOA_Survey: {sign: positive}
        Summer_Pollock_Center_Gravity_Northeast_WCGOA_Model: {sign: negative}
        Summer_Pollock_Area_Occupied_WCGOA_Model: {sign: positive}
        Annual_Arrowtooth_Biomass_GOA_Model: {sign: negative, lag: 1}
        Annual_Pacific_Ocean_Perch_Biomass_GOA_Model: {sign: negative, lag: 1}
        Annual_Sablefish_Biomass_GOA_Model: {sign: negative, lag: 1}
        Annual_Steller_Sea_Lion_Adult_GOA_Survey: {sign: negative, lag: 1}

  blue_whiting_drivers:
    method: recruitment
    title: Blue whiting and the wind
    # The file is by year class, and the fish recruit at age 1.
    recruits: {sum: [{file: blue_whiting, column: R, shift: 1}]}
    spawners: {file: blue_whiting, column: SSB}
    recruit_age: 1
    assessment_year: 2024
    unit: thousands
    covariates:
      # The column holds the year before each class. It was chosen for its fit to these years.
      wind stress curl: {file: blue_whiting, column: WSClag1}

  pollock_forecast: &forecast
    method: forecast
    preset: paper
    title: Pollock forecast, from the 2021 assessment
    stock: Gulf of Alaska pollock
    recruits: &age4 {file: pollock_assessment, block: Numbers at age, occurrence: 1, column: 4, factor: 1e9}
    juveniles: &age1_index {file: shelikof_survey, column: 1, factor: 0.001}
    predator: &flounder {file: ram, where: {assessid: AFSC-ARFLOUNDGA-1958-2010-STANTON}, column: total}
    stock_biomass: {file: pollock_assessment, block: Expected summary (age 3+) biomass, column: value, factor: 1e6}
    years: [1981, 2003]
    covariates:
      spring SST: &spring_sst {file: sea_temperature, where: {latitude: 56, longitude: 204}, column: sst, months: [4, 5, 6]}
      July-September SST: {<<: *spring_sst, months: [7, 8, 9]}
      wind stress: &wind {file: alaska_climate, column: Wind stress}
    compare:
      file: resources/published/zhang-2010.csv
      note: refitted to a later assessment, not to the authors' table

  pollock_forecast_2006: &forecast_2006
    <<: *forecast
    title: Pollock forecast, from the paper's 2006 assessment
    recruits:
      splice:
        # Millions at age 2, carried to age 4 with a natural mortality of 0.3: 1e6 × exp(−0.6).
        - {file: stock_smart, where: {assessment_id: 4206, metric: Recruitment}, column: value, shift: 2, factor: 548811.636}
        # Not fitted: these years show how the forecasts fared.
        - {<<: *age4, years: [2007, 2009]}
    compare:
      file: resources/published/zhang-2010.csv
      note: the paper's assessment, with age 4 worked out from its age 2

  pollock_forecast_2006_gaps:
    <<: *forecast_2006
    title: Pollock forecast, from the 2006 assessment with no index imputed
    missing_index: leave

  cod_pelagics:
    method: interactions
    title: North Atlantic cod and small pelagic fish
    regions: {file: regions}
    recruits:
      # The DFO assessments give recruits by the year they reached age 3, and one gives millions.
      each:
        GB: {file: ram, where: {assessid: NEFSC-CODGB-1960-2008-BAUM}, column: r}
        GOM: {file: ram, where: {assessid: NEFSC-CODGOM-1893-2008-BAUM}, column: r}
        4X: {file: ram, where: {assessid: RAM-COD4X-1947-2001-MYERS}, column: r}
        4VsW: {file: ram, where: {assessid: RAM-COD4VsW-1957-1993-MYERS}, column: r}
        SGOSL:
          splice:
            - {file: ram, where: {assessid: RAM-COD4TVn-1917-2002-MYERS}, column: r}
            - {file: ram, where: {assessid: DFO-SG-COD4TVn-1965-2007-PREFONTAINE}, column: r, shift: -3, factor: 1000}
        NGOSL: {file: ram, where: {assessid: DFO-QUE-COD3Pn4RS-1964-2007-PREFONTAINE}, column: r, shift: -3}
        NEAR: {file: ram, where: {assessid: AFWG-CODNEAR-1943-2006-MINTO}, column: r}
        NORCOAST: {file: ram, where: {assessid: AFWG-CODCOASTNOR-1982-2006-MINTO}, column: r}
        ICE: {file: ram, where: {assessid: NWWG-CODICE-1952-2006-MINTO}, column: r}
        WSCOT: {file: ram, where: {assessid: WGNSDS-CODVIa-1977-2006-MINTO}, column: r}
        IS: {file: ram, where: {assessid: WGNSDS-CODIS-1968-2006-MINTO}, column: r}
        CS: {file: celtic_cod, column: recruits}
        NS: {file: ram, where: {assessid: WGNSSK-CODNS-1962-2007-MINTO}, column: r}
        KAT: {file: ram, where: {assessid: WGBFAS-CODKAT-1970-2006-MINTO}, column: r}
        BA2224: {file: ram, where: {assessid: WGBFAS-CODBA2224-1969-2007-JENNINGS}, column: r}
        BA2532: {file: ram, where: {assessid: WGBFAS-CODBA2532-1964-2007-JENNINGS}, column: r}
    spawners:
      each:
        GB: {file: ram, where: {assessid: NEFSC-CODGB-1960-2008-BAUM}, column: ssb}
        GOM: {file: ram, where: {assessid: NEFSC-CODGOM-1893-2008-BAUM}, column: ssb}
        4X: {file: ram, where: {assessid: RAM-COD4X-1947-2001-MYERS}, column: ssb}
        4VsW: {file: ram, where: {assessid: RAM-COD4VsW-1957-1993-MYERS}, column: ssb}
        SGOSL:
          splice:
            - {file: ram, where: {assessid: RAM-COD4TVn-1917-2002-MYERS}, column: ssb}
            - {file: ram, where: {assessid: DFO-SG-COD4TVn-1965-2007-PREFONTAINE}, column: ssb}
        NGOSL: {file: ram, where: {assessid: DFO-QUE-COD3Pn4RS-1964-2007-PREFONTAINE}, column: ssb}
        NEAR: {file: ram, where: {assessid: AFWG-CODNEAR-1943-2006-MINTO}, column: ssb}
        NORCOAST: {file: ram, where: {assessid: AFWG-CODCOASTNOR-1982-2006-MINTO}, column: ssb}
        ICE: {file: ram, where: {assessid: NWWG-CODICE-1952-2006-MINTO}, column: ssb}
        WSCOT: {file: ram, where: {assessid: WGNSDS-CODVIa-1977-2006-MINTO}, column: ssb}
        IS: {file: ram, where: {assessid: WGNSDS-CODIS-1968-2006-MINTO}, column: ssb}
        CS: {file: celtic_cod, column: ssb}
        NS: {file: ram, where: {assessid: WGNSSK-CODNS-1962-2007-MINTO}, column: ssb}
        KAT: {file: ram, where: {assessid: WGBFAS-CODKAT-1970-2006-MINTO}, column: ssb}
        BA2224: {file: ram, where: {assessid: WGBFAS-CODBA2224-1969-2007-JENNINGS}, column: ssb}
        BA2532: {file: ram, where: {assessid: WGBFAS-CODBA2532-1964-2007-JENNINGS}, column: ssb}
    species:
      herring:
        covers: {Gulf of Maine: [GB, GOM], Norwegian: [NEAR, NORCOAST], Western Baltic: [KAT, BA2224]}
        biomass:
          each:
            Gulf of Maine: {file: ram, where: {assessid: NEFSC-HERRNWATLC-1960-2005-OVERHOLTZ}, column: ssb}
            SGOSL:
              sum:
                - {file: ram, where: {assessid: DFO-SG-HERR4TFA-1978-2007-PREFONTAINE}, column: total}
                - {file: ram, where: {assessid: DFO-SG-HERR4TSP-1978-2007-PREFONTAINE}, column: total}
            NGOSL:
              sum:
                - {file: ram, where: {assessid: DFO-QUE-HERR4RFA-1973-2003-PREFONTAINE}, column: ssb}
                - {file: ram, where: {assessid: DFO-QUE-HERR4RSP-1965-2004-PREFONTAINE}, column: ssb}
            Norwegian: {file: norwegian_herring, column: ssb, factor: 1e6}
            ICE:
              splice:
                - {file: ram, where: {assessid: RAM-HERRIsum-1946-2000-MYERS}, column: ssb}
                - {file: ram, where: {assessid: WGBFAS-HERRIsum-1983-2007-JENNINGS}, column: ssb}
            WSCOT: {file: ram, where: {assessid: HAWG-HERRVIa-1957-2006-MINTO}, column: total}
            IS: {file: ram, where: {assessid: HAWG-HERRNIRS-1960-2006-JENNINGS}, column: total}
            CS: {file: celtic_herring, column: ssb}
            NS: {file: ram, where: {assessid: HAWG-HERRNS-1960-2007-MINTO}, column: total}
            Western Baltic: {file: ram, where: {assessid: HAWG-HERR2224IIIa-1991-2006-MINTO}, column: total}
            BA2532: {file: ram, where: {assessid: WGBFAS-HERR2532-1973-2006-JENNINGS}, column: total}
      mackerel:
        covers: {Northwest: [GB, GOM, 4X, 4VsW, SGOSL, NGOSL], Northeast: [WSCOT, IS, CS, NS]}
        biomass:
          each:
            Northwest: {file: ram, where: {assessid: NEFSC-MACKGOMCHATT-1960-2005-OVERHOLTZ}, column: ssb}
            Northeast: {file: ram, where: {assessid: WGMHSA-MACKNEICES-1972-2007-JENNINGS}, column: total}
      capelin:
        covers: {Barents Sea: [NEAR, NORCOAST]}
        biomass:
          each:
            Barents Sea: {file: ram, where: {assessid: AFWG-CAPENOR-1965-2007-MINTO}, column: total}
            ICE: {file: ram, where: {assessid: NWWG-CAPEICE-1977-2007-MINTO}, column: total}
      sprat:
        covers: {Baltic: [BA2224, BA2532]}
        biomass:
          each:
            Baltic: {file: ram, where: {assessid: WGBFAS-SPRAT22-32-1973-2007-JENNINGS}, column: total}
    compare:
      file: resources/published/minto-worm-2012.csv
      note: refitted to public assessments, not to the authors' table

  pollock_stages:
    method: stage_survival
    title: Pollock survival, stage by stage
    stock: Gulf of Alaska pollock
    start: {file: pollock_assessment, block: Expected spawning biomass, column: value, factor: 1e6}
    years: [1981, 2006]
    stages:
      spawners_to_larvae:
        survivors: {file: larval_survey, column: MeanCPUE}
        covariates:
          wind stress: *wind
          spring SST (°C): *spring_sst
        shared: [wind stress]
      larvae_to_age1:
        survivors: *age1_index
        age: 1
        covariates:
          fall SST (°C): &fall_sst {<<: *spring_sst, months: [10, 11]}
          log flounder (t): *flounder
        log: [log flounder (t)]
        shared: [fall SST (°C)]
      age1_to_age2:
        survivors: {file: pollock_assessment, block: Numbers at age, occurrence: 1, column: 2}
        age: 2
        covariates:
          fall SST (°C): {<<: *fall_sst, shift: -1}
          log flounder (t): {<<: *flounder, shift: -1}
        log: [log flounder (t)]
        interacting: []
    compare:
      file: resources/published/ciannelli-2004.csv
      note: other years, stages and covariates than the authors', so the values are not comparable in size

  pollock_cohorts:
    method: cohorts
    title: Pollock, from larvae to recruits
    stock: Gulf of Alaska pollock
    years: [1980, 2023]
    surveys:
      larvae:
        series: &pollock_larvae {file: pollock_larvae, column: MeanCPUE, where: {SPECIES_NAME: Gadus chalcogrammus}}
      beach seine:
        series: {file: pollock_seine, column: pollock_per_set}
        age: 0
      summer trawl:
        series: {file: pollock_trawl, column: MeanCPUE}
        age: 0
      Shelikof acoustic:
        series: *age1_index
        age: 1
        breaks: [{year: 1992}] # a new echo sounder
    recruits: {file: pollock_assessment, block: Numbers at age, occurrence: 1, column: 4, factor: 1000, shift: -4} # millions
    recruit_age: 4
    covariates:
      larvae:
        spring SST: *spring_sst

  cod_cohorts:
    method: cohorts
    title: Northeast Arctic cod, from age 1 to recruits
    stock: Northeast Arctic cod
    years: [1997, 2018]
    surveys:
      winter trawl:
        index: &winter_survey {file: winter_survey, column: Abundance, total: true}
        ages: [1, 2]
    # Thousands. The assessment's last three classes are left out as unsettled.
    recruits: {file: arctic_assessment, column: R(age 3), shift: -3, years: [1997, 2014]}
    recruit_age: 3
    covariates:
      start:
        Kola temperature: &kola {file: kola, months: [6, 7, 8], years: [1921, 2015]} # 2016 is partial

  cod_life_cycle:
    method: life_cycle
    preset: paper
    title: Northeast Arctic cod life cycle
    stock: Northeast Arctic cod
    years: [1959, 2012]
    landings: {file: arctic_catch}
    weight: {file: arctic_weight}
    maturity: {file: arctic_maturity}
    surveys:
      Norwegian winter trawl:
        index: {file: arctic_surveys, fleet: FLT15}
      Russian autumn trawl:
        index: {file: arctic_surveys, fleet: FLT18}
    sensitivity: [low_mortality, high_mortality, ricker, noisy_f, egg_temperature, short_egg_stage, long_egg_stage, tied_f, no_cannibalism, juvenile_cannibalism, zero_group_crowding]
    # Without this floor, noise in F can replace all error in the landings, and that run diverges.
    priors: {least_landings_sd: 0.1}
    assessment_ssb: {file: arctic_assessment, column: SSB}
    compare:
      file: resources/published/ohlberger-2014.csv
      note: refitted without the authors' egg, larval, 0-group, age 1-2 and temperature series

  cod_life_cycle_kola:
    method: life_cycle
    preset: paper
    title: Northeast Arctic cod life cycle, with temperature and young fish
    stock: Northeast Arctic cod
    years: [1959, 2019]
    landings: {file: arctic_catch}
    weight: {file: arctic_weight}
    maturity: {file: arctic_maturity}
    surveys:
      Winter trawl, young fish:
        index: *winter_survey
        ages: [1, 2]
        timing: 0.137
      Winter trawl:
        index: {file: winter_survey_older, fleet: "FLT15_I:"}
      Winter trawl from 2014:
        index: {file: winter_survey_older, fleet: FLT15_II}
    temperature: *kola
    # The newest series has six years, which the cohorts could otherwise fit exactly.
    priors: {least_index_sd: 0.1}
    assessment_ssb: {file: arctic_assessment, column: SSB}
    sensitivity: [tied_f, short_egg_stage, long_egg_stage]
    compare:
      file: resources/published/ohlberger-2014.csv
      note: refitted to seven more years, without the authors' egg, larval and 0-group series, or ages 1-2 before 1999

  north_sea_life_cycle:
    method: life_cycle
    preset: paper
    title: North Sea cod life cycle
    landings: {file: north_sea_catch}
    weight: {file: north_sea_weight}
    maturity: {file: north_sea_maturity}
    natural_mortality: {file: north_sea_mortality}
    surveys:
      IBTS quarter 1:
        index: {file: north_sea_surveys, fleet: IBTS_Q1}
      IBTS quarter 3:
        index: {file: north_sea_surveys, fleet: IBTS_Q3}
    oldest_age: 6
    plus_group: true
    recruit_age: 1
    cannibal_ages: [3, 4, 5, 6]
    density_dependent_ages: [1]

  surfperch_survival:
    method: adult_survival
    title: Black surfperch survival, 1993–2008
    stock: Black surfperch
    # A site is the mean of its locations. The lag_ columns supply years that have no row.
    adults:
      each:
        bc:
          mean_over: &bc {SITE: [bc_1, bc_2, bc_point]}
          fill: &adults [{file: surfperch, column: EJ_Adults}, {file: surfperch, column: lag_EJ_Adults, shift: -1}]
        fern:
          mean_over: &fern {SITE: [fern_1, fern_o]}
          fill: *adults
        frys:
          mean_over: &frys {SITE: [frys_1, frys_2, frys_3, diablo]}
          fill: *adults
        twin:
          mean_over: &twin {SITE: [twin_e, twin_w]}
          fill: *adults
    juveniles:
      each:
        bc:
          mean_over: *bc
          fill: &juveniles [{file: surfperch, column: EJ_1}, {file: surfperch, column: lag_EJ_1, shift: -1}]
        fern:
          mean_over: *fern
          fill: *juveniles
        frys:
          mean_over: *frys
          fill: *juveniles
        twin:
          mean_over: *twin
          fill: *juveniles
    # These counts are small beside their error, which makes a harder posterior than the example's.
    sampler: &small_counts {warmup: 500, draws: 2000, target_acceptance: 0.95, metric: pooled}
    fit_acceptance: {shepherd: 0.995, time_varying: 0.995}
    observation_error: {adults: 1.06, juveniles: 0.74} # the paper's Fig. B.1
    covariates:
      food:
        all_sites: &food
          mean_over: {SITE: [bc_1, bc_2, bc_point, fern_1, fern_o, frys_1, frys_2, frys_3, diablo, twin_e, twin_w]}
          fill: [{file: surfperch, column: Food}, {file: surfperch, column: lag_Food, shift: -1}]
    compare:
      file: resources/published/okamoto-2016.csv
      note: other years, sites and food index than the authors', and no habitat cover

  surfperch_transects:
    method: adult_survival
    title: Black surfperch survival, from the transects
    stock: Black surfperch
    years: [1982, 2009]
    # Fish per transect from August to December. A site is the mean of its locations.
    adults:
      each:
        bc: {<<: &adult_counts {file: transects, column: COUNT, average: true, where: {SP_CODE: EJ_Adults, MONTH: {from: 8, to: 12}}}, mean_over: &bc_places {SITE: [BC I, BC II, BC Point]}}
        fern: {<<: *adult_counts, mean_over: &fern_places {SITE: [Fern 0, Fern 1]}}
        frys: {<<: *adult_counts, mean_over: &frys_places {SITE: [Frys I, Frys II, Frys III, Diablo]}}
        twin: {<<: *adult_counts, mean_over: &twin_places {SITE: [THE, THW]}}
    juveniles:
      each:
        bc: {<<: &juvenile_counts {file: transects, column: COUNT, average: true, where: {SP_CODE: EJ_1, MONTH: {from: 8, to: 12}}}, mean_over: *bc_places}
        fern: {<<: *juvenile_counts, mean_over: *fern_places}
        frys: {<<: *juvenile_counts, mean_over: *frys_places}
        twin: {<<: *juvenile_counts, mean_over: *twin_places}
    observation_error: {visit: [MONTH, REP]}
    covariates:
      food:
        all_sites: *food
    sampler: {<<: *small_counts, target_acceptance: 0.995}
    compare:
      file: resources/published/okamoto-2016.csv
      note: the authors' transects, in sites of our grouping, with another food index from 1993 only and no habitat cover

  buffering:
    method: buffering
    title: Buffering by adult density dependence
