# The papers' analyses on real public data. None of these files is the table that a paper's
# authors fitted, so estimates differ from the published ones. docs/public-data.md says how.
study: public
title: yearclass on public data
seed: 1

files:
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

analyses:
  pollock_forecast:
    method: forecast
    recruits: {file: pollock_assessment, block: Numbers at age, occurrence: 1, column: 4, factor: 1e9}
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
