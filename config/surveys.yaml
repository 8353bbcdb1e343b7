# Where year-class strength is set, in 40 stocks with public surveys at two or more ages:
#   snakemake --configfile config/surveys.yaml
# Each follows its first four surveyed ages, short of a plus group. Commercial catch rates are left
# out where the file names them. scripts/learn_cohort_priors.py learns from these stocks, and takes
# the last word of a stock's name for its kind of fish.
study: surveys
title: Where year-class strength is set
format: 2

files:
  cape_cod_yellowtail:
    url: https://raw.githubusercontent.com/ices-eg/wg_MGWG/3b9378a6ea1a7a7e48862cc9aa0104de41c36aff/state-space/CCGOMyt/CCGOMYT_survey.dat
    sha256: e95e9437ba2c5833bec17833e0d4463805efbcbda9e4b420b2fe44dd8b4b338b
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through ICES' Methods Working Group.
  georges_bank_haddock:
    url: https://raw.githubusercontent.com/ices-eg/wg_MGWG/3b9378a6ea1a7a7e48862cc9aa0104de41c36aff/state-space/GBhaddock/GBHADDOCK_survey.dat
    sha256: b92e07398e5000b8158115f7afae9be7ac24e7de0b122455f1129febb4088a17
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through ICES' Methods Working Group.
  gulf_of_maine_cod:
    url: https://raw.githubusercontent.com/ices-eg/wg_MGWG/3b9378a6ea1a7a7e48862cc9aa0104de41c36aff/state-space/GOMcod/GOMCOD_survey.dat
    sha256: 0c4aa4b4ef2d1e0dca1833505d6b77ec3afd5c8106a0a557253aded4dcba39df
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through ICES' Methods Working Group.
  icelandic_herring:
    url: https://raw.githubusercontent.com/ices-eg/wg_MGWG/3b9378a6ea1a7a7e48862cc9aa0104de41c36aff/state-space/ICEherring/ices_data/survey.dat
    sha256: 3aa81b01d5c4c6deb304ed71d39427f6175214697aeaed5e79d65251bd081c16
    credit: Marine and Freshwater Research Institute, Iceland, through ICES' Methods Working Group.
  north_sea_cod:
    url: https://raw.githubusercontent.com/ices-eg/wg_MGWG/3b9378a6ea1a7a7e48862cc9aa0104de41c36aff/state-space/NScod/survey.dat
    sha256: 7009619447f4c40da8309b3531baf83bb08c25ed91969c843615a9d3cd7724dc
    credit: ICES International Bottom Trawl Survey, through ICES' Methods Working Group.
  american_plaice:
    url: https://raw.githubusercontent.com/ices-eg/wg_MGWG/3b9378a6ea1a7a7e48862cc9aa0104de41c36aff/state-space/Plaice/PLAICE_survey.dat
    sha256: fe5f0594bc504259905a932796d32186a0ccb0806b7e5041934713c15b3bba72
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through ICES' Methods Working Group.
  southern_new_england_winter_flounder:
    url: https://raw.githubusercontent.com/ices-eg/wg_MGWG/3b9378a6ea1a7a7e48862cc9aa0104de41c36aff/state-space/SNEMAwinter/SNEMAWINTER_survey.dat
    sha256: 344cc8a9872cf664135dee2def565df9e08b0537b6f821d74fc5d7886ca060c0
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through ICES' Methods Working Group.
  us_atlantic_herring:
    url: https://raw.githubusercontent.com/ices-eg/wg_MGWG/3b9378a6ea1a7a7e48862cc9aa0104de41c36aff/state-space/USAtlHerring/USAtHERRING_survey.dat
    sha256: 9256c6cfdf4b52de480e8d8bb1cc9c00865291434463f980f400dea4c7019d34
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through ICES' Methods Working Group.
  west_greenland_inshore_cod:
    url: https://raw.githubusercontent.com/fishfollower/SAM/c6cfd035c7de59f7b3421dde31901efbca4cb0e8/testmore/codIN3Ben/survey.dat
    sha256: 1b7dba34ca0e741e60be39d27deec0a4c3753b6bdc0cf611ba35feeb0385179f
    credit: Greenland Institute of Natural Resources, through SAM's tests.
  norwegian_spring_spawning_herring:
    url: https://raw.githubusercontent.com/fishfollower/SAM/c6cfd035c7de59f7b3421dde31901efbca4cb0e8/testmore/herringVar/survey.dat
    sha256: 3f620670da915d4df70d5c21086f55833a0279dc9b1193f1554988773f158040
    credit: The institutes of ICES' working group on widely distributed stocks.
  northeast_atlantic_blue_whiting:
    url: https://raw.githubusercontent.com/ices-eg/wg_WGWIDE/d228f37026afd659efa95698bce68f41103d868a/Blue%20whiting/whb-2025/bw_2025_preliminary_catch/data/survey.dat
    sha256: f696118829cb0f756a9b1eb663135e96d3d9fb902553acfe37e05f0ab5d68d02
    credit: The institutes of ICES' working group on widely distributed stocks.
  northeast_arctic_haddock:
    url: https://raw.githubusercontent.com/fishfollower/SAM/c6cfd035c7de59f7b3421dde31901efbca4cb0e8/testmore/neaHaddockPredVar/survey.dat
    sha256: cefd474c1941a49ad71c09a4149047ead84eb15644ec144fbf03c563c9e5a238
    credit: The institutes of ICES' Arctic Fisheries Working Group.
  celtic_sea_herring:
    url: https://raw.githubusercontent.com/ices-eg/wg_HAWG/0b78290317fa3a07ca0efaf66861870e6726ea60/CelticSea/data/fleet.txt
    sha256: f27fdd56552dab290c4a00c4873815a7f789ca879d258eebbaaf6bf437c8be1a
    credit: The institutes of ICES' Herring Assessment Working Group.
  irish_sea_herring:
    url: https://raw.githubusercontent.com/ices-eg/wg_HAWG/0b78290317fa3a07ca0efaf66861870e6726ea60/IrishSea/UpdateAssessment/SAM/data/fleet.txt
    sha256: e5c36505b2cf67231fa7d99aa3582b1ba19e23e551b610228722e4c6107dd0e2
    credit: The institutes of ICES' Herring Assessment Working Group.
  north_sea_herring:
    url: https://raw.githubusercontent.com/ices-eg/wg_HAWG/0b78290317fa3a07ca0efaf66861870e6726ea60/NSAS/data/fleet.txt
    sha256: 8f689b68be6f64695ded3e196debd860ac78fc38be603ddee97992f790c41852
    credit: The institutes of ICES' Herring Assessment Working Group.
  malin_shelf_herring:
    url: https://raw.githubusercontent.com/ices-eg/wg_HAWG/0b78290317fa3a07ca0efaf66861870e6726ea60/VIa/data/fleet.txt
    sha256: 3fae10bbe57bef9fca5dd3f74aad9538bba2d18d84a15e27abb665c4164b1da7
    credit: The institutes of ICES' Herring Assessment Working Group.
  western_baltic_herring:
    url: https://raw.githubusercontent.com/vtrijoulet/2026_her.27.20-24_assessment/12f8075561893b5da9faaf097f043ae6722e9d3d/data/survey.dat
    sha256: 18e05437888eba3ce190dad74252abccad2bb9cb3ff0f350aedf6958f6e8a59d
    credit: The institutes of ICES' Herring Assessment Working Group.
  north_sea_turbot:
    url: https://raw.githubusercontent.com/ices-eg/wg_IBPTur.27.4/1b9b36843d9bd03e4eba52814ce129932d2d3186/IBP_2018/Lowestoft_files/fleet.txt
    sha256: a9c787e6d1a9cc1e137b7e9af96c0c208a2e2f94a81777adba6e41c9b1b5d2bc
    credit: The institutes of ICES' North Sea working group.
  western_channel_plaice:
    url: https://raw.githubusercontent.com/shfischer/WKBPLAICE2024_ple.27.7e_data/afb1b9d2bdc720e48cee2f9737f871d7c335372b/boot/initial/data/vpa_files/PLE7ETU_full.dat
    sha256: e54cbf9d132a640d5b759a8fdb911b3cb22db3020c687d2f23ea33b520803374
    credit: Cefas, through ICES' benchmark of plaice.
  north_sea_plaice:
    url: https://raw.githubusercontent.com/ices-eg/wk_WKNSCS-2022/8283f099303926186e4c4738e0f3d7809f8d718a/Plaice27_420/12_SAM_assessment_runs/data_processed/fleet_WKNSCS_2022.dat
    sha256: a6aa3d06abc276476f0e7327f1a1161c8aed01ab7afa7f60992dc30f79d5893d
    credit: The institutes of ICES' North Sea working group.
  eastern_channel_plaice:
    url: https://raw.githubusercontent.com/ices-taf/2016_ple-eche/8f1198be7f52e492d11f8e078005240ec390fdb5/boot/initial/data/PLE7DFleet_2016.txt
    sha256: d35abf6eeccf2af46cb123520adcccf46bc7327b7b57a5b86da2e0e5d926a6f9
    credit: The institutes of ICES' North Sea working group.
  us_bluefish:
    url: https://raw.githubusercontent.com/timjmiller/wham/be3e6af58418fbd9fe4c405b9d2d41ab8344e5e3/inst/extdata/bluefish_23.dat
    sha256: 1d8bc3f5cccd4dcca923c6bc74b49efcfcd6bb3a8ffa01f41bc473b714c7d3e8
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through an ASAP run.
  summer_flounder:
    url: https://raw.githubusercontent.com/timjmiller/wham/be3e6af58418fbd9fe4c405b9d2d41ab8344e5e3/inst/extdata/ex5_summerflounder.dat
    sha256: 2ca64d7dd7f28ecb185d071745d907cd40508c2c77a68a90548c4781182b74d7
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through an ASAP run.
  northern_black_sea_bass:
    url: https://raw.githubusercontent.com/timjmiller/wham/be3e6af58418fbd9fe4c405b9d2d41ab8344e5e3/inst/extdata/north.dat
    sha256: afcdf716cc5c7024993b9294554addc2f241023bb21ba889f0442a38df3cda74
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through an ASAP run.
  us_butterfish:
    url: https://raw.githubusercontent.com/cmlegault/IBMWG/59b9ee193a7c83a1a9a7617d471d77289ac3516a/demonstrations/chris/ASAPrdats/BUTTERFISH.RDAT
    sha256: 393485230ad9c9a96187efe529fdf3fd46af9e7228267be033a70cff8339e74c
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through an ASAP run.
  georges_bank_cod:
    url: https://raw.githubusercontent.com/cmlegault/IBMWG/59b9ee193a7c83a1a9a7617d471d77289ac3516a/demonstrations/chris/ASAPrdats/GB_COD.RDAT
    sha256: 02ba853c43c57ee6e814105bb10e1fd3a67672a3e34494e0164fb95549f6b7c0
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through an ASAP run.
  georges_bank_yellowtail:
    url: https://raw.githubusercontent.com/cmlegault/IBMWG/59b9ee193a7c83a1a9a7617d471d77289ac3516a/demonstrations/chris/ASAPrdats/GB_YT.RDAT
    sha256: a5d12655210556dbe86d963760d43d8797caedaeef4dab2ddb7d7a84afb0471a
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through an ASAP run.
  northwest_atlantic_mackerel:
    url: https://raw.githubusercontent.com/cmlegault/IBMWG/59b9ee193a7c83a1a9a7617d471d77289ac3516a/demonstrations/chris/ASAPrdats/MACKEREL.RDAT
    sha256: 0ec3bf867ab82da53a81b3833f0547c8d13639849ab7f9867636f085607d0cde
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through an ASAP run.
  acadian_redfish:
    url: https://raw.githubusercontent.com/cmlegault/IBMWG/59b9ee193a7c83a1a9a7617d471d77289ac3516a/demonstrations/chris/ASAPrdats/REDFISH.RDAT
    sha256: fd0609e4b4ed25caaedae990443db90f5299e2f187cda977df3b4eb12412df18
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through an ASAP run.
  us_scup:
    url: https://raw.githubusercontent.com/cmlegault/IBMWG/59b9ee193a7c83a1a9a7617d471d77289ac3516a/demonstrations/chris/ASAPrdats/SCUP.RDAT
    sha256: d375a8eb83dacaa4bac9fdb82de4650d301a0e86ac1a05a7595f2dcf9fc0d59a
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through an ASAP run.
  atlantic_striped_bass:
    url: https://raw.githubusercontent.com/cmlegault/IBMWG/59b9ee193a7c83a1a9a7617d471d77289ac3516a/demonstrations/chris/ASAPrdats/STRIPED_BASS.RDAT
    sha256: 3e78fbf8eb7e64223da5c4197e11fb10116d33779d46d1afd0a11bb403d33457
    credit: NOAA Northeast Fisheries Science Center and its partner surveys, through an ASAP run.
  north_sea:
    url: https://raw.githubusercontent.com/ices-eg/wg_WGSAM/38bf8840c675523cff141e55a02e4c03f125b78f/NorthSeaKeyRun_2023/catch_survey_residuals.out
    sha256: 0359eef217b6f940d3a81bde8cfcfdf254fb700ba2e5a4f0b7d9c5e36c69e369
    credit: ICES' North Sea surveys, through its multispecies working group.
    missing: [-99.9]
  shelikof:
    url: https://raw.githubusercontent.com/mikelitzow/pollock-warming/e702dca55fc8a4184051e1aae269de8d547f0a68/data/estmated_millions_at_age_tab1.10_GOA_2021assessment.csv
    sha256: 020d5938bbd1e36e4182f2240dc75ee79da8410e0a34e3fdd2ac15cce598c975
    credit: NOAA Alaska Fisheries Science Center, Shelikof Strait acoustic survey.
  barents_winter:
    url: https://raw.githubusercontent.com/amalieepaulsen/StoXreader/e63e095f8007e009cbdf13be106c1721bc0f5d76/data/cod.rda
    sha256: 13fc101ef43a905c011679096410de7a42dfee6196a9936f793483f03d1bdfb2
    credit: Institute of Marine Research, Norway, Barents Sea winter survey.

analyses:
  stages:
    method: cohorts
    title: Stocks with public surveys
    for_each: stock
    hindcast_years: 5
    stocks:
      Acadian redfish:
        surveys:
          ind01:
            index: {file: acadian_redfish, block: surveys, fleet: ind01}
            ages: [1, 4]
            cv: {file: acadian_redfish, block: surveys, fleet: ind01, column: cv, average: true}
            extra_error: true
      American plaice:
        surveys:
          NEFSC_Spring: {index: {file: american_plaice, fleet: NEFSC_Spring}, ages: [1, 4]}
          NEFSC_Fall: {index: {file: american_plaice, fleet: NEFSC_Fall}, ages: [2, 4]}
          MADMF_Spring: {index: {file: american_plaice, fleet: MADMF_Spring}, ages: [1, 4]}
          MADMF_Fall: {index: {file: american_plaice, fleet: MADMF_Fall}, ages: [2, 4]}
      Atlantic striped bass:
        surveys:
          ind01:
            index: {file: atlantic_striped_bass, block: surveys, fleet: ind01}
            ages: [1, 1]
            cv: {file: atlantic_striped_bass, block: surveys, fleet: ind01, column: cv, average: true}
            extra_error: true
          ind04:
            index: {file: atlantic_striped_bass, block: surveys, fleet: ind04}
            ages: [1, 1]
            cv: {file: atlantic_striped_bass, block: surveys, fleet: ind04, column: cv, average: true}
            extra_error: true
          ind05:
            index: {file: atlantic_striped_bass, block: surveys, fleet: ind05}
            ages: [1, 1]
            cv: {file: atlantic_striped_bass, block: surveys, fleet: ind05, column: cv, average: true}
            extra_error: true
          ind06:
            index: {file: atlantic_striped_bass, block: surveys, fleet: ind06}
            ages: [1, 1]
            cv: {file: atlantic_striped_bass, block: surveys, fleet: ind06, column: cv, average: true}
            extra_error: true
          ind12:
            index: {file: atlantic_striped_bass, block: surveys, fleet: ind12}
            ages: [2, 4]
            cv: {file: atlantic_striped_bass, block: surveys, fleet: ind12, column: cv, average: true}
            extra_error: true
          ind13:
            index: {file: atlantic_striped_bass, block: surveys, fleet: ind13}
            ages: [2, 4]
            cv: {file: atlantic_striped_bass, block: surveys, fleet: ind13, column: cv, average: true}
            extra_error: true
          ind14:
            index: {file: atlantic_striped_bass, block: surveys, fleet: ind14}
            ages: [2, 4]
            cv: {file: atlantic_striped_bass, block: surveys, fleet: ind14, column: cv, average: true}
            extra_error: true
      Cape Cod yellowtail:
        surveys:
          NEFSC_Spring: {index: {file: cape_cod_yellowtail, fleet: NEFSC_Spring}, ages: [1, 4]}
          NEFSC_Fall: {index: {file: cape_cod_yellowtail, fleet: NEFSC_Fall}, ages: [1, 4]}
          MADMF_Spring: {index: {file: cape_cod_yellowtail, fleet: MADMF_Spring}, ages: [1, 4]}
          MADMF_Fall: {index: {file: cape_cod_yellowtail, fleet: MADMF_Fall}, ages: [1, 4]}
      Celtic Sea herring:
        offset: 1
        surveys:
          Celtic Sea Herring acoustic survey: {index: {file: celtic_sea_herring, fleet: Celtic Sea Herring acoustic survey}, ages: [1, 4]}
      Eastern Channel plaice:
        surveys:
          UK BTS: {index: {file: eastern_channel_plaice, fleet: UK BTS}, ages: [1, 3]}
          FR GFS: {index: {file: eastern_channel_plaice, fleet: FR GFS}, ages: [0, 3]}
          IN YFS: {index: {file: eastern_channel_plaice, fleet: IN YFS}, ages: [1, 1]}
      Georges Bank cod:
        surveys:
          ind01:
            index: {file: georges_bank_cod, block: surveys, fleet: ind01}
            ages: [1, 4]
            cv: {file: georges_bank_cod, block: surveys, fleet: ind01, column: cv, average: true}
            extra_error: true
          ind02:
            index: {file: georges_bank_cod, block: surveys, fleet: ind02}
            ages: [1, 4]
            cv: {file: georges_bank_cod, block: surveys, fleet: ind02, column: cv, average: true}
            extra_error: true
          ind04:
            index: {file: georges_bank_cod, block: surveys, fleet: ind04}
            ages: [1, 4]
            cv: {file: georges_bank_cod, block: surveys, fleet: ind04, column: cv, average: true}
            extra_error: true
      Georges Bank haddock:
        surveys:
          NEFSC_Spring: {index: {file: georges_bank_haddock, fleet: NEFSC_Spring}, ages: [1, 4]}
          NEFSC_Fall: {index: {file: georges_bank_haddock, fleet: NEFSC_Fall}, ages: [1, 4]}
          DFO: {index: {file: georges_bank_haddock, fleet: DFO}, ages: [1, 4]}
      Georges Bank yellowtail:
        surveys:
          ind01:
            index: {file: georges_bank_yellowtail, block: surveys, fleet: ind01}
            ages: [1, 4]
            cv: {file: georges_bank_yellowtail, block: surveys, fleet: ind01, column: cv, average: true}
            extra_error: true
          ind02:
            index: {file: georges_bank_yellowtail, block: surveys, fleet: ind02}
            ages: [1, 4]
            cv: {file: georges_bank_yellowtail, block: surveys, fleet: ind02, column: cv, average: true}
            extra_error: true
          ind03:
            index: {file: georges_bank_yellowtail, block: surveys, fleet: ind03}
            ages: [1, 4]
            cv: {file: georges_bank_yellowtail, block: surveys, fleet: ind03, column: cv, average: true}
            extra_error: true
      Gulf of Alaska pollock:
        surveys:
          Shelikof acoustic: {index: {file: shelikof}, ages: [1, 4], breaks: [{year: 1992}]}
      Gulf of Maine cod:
        surveys:
          NEFSC_Spring: {index: {file: gulf_of_maine_cod, fleet: NEFSC_Spring}, ages: [1, 4]}
          NEFSC_Fall: {index: {file: gulf_of_maine_cod, fleet: NEFSC_Fall}, ages: [1, 4]}
          MADMF_Spring: {index: {file: gulf_of_maine_cod, fleet: MADMF_Spring}, ages: [1, 4]}
      Icelandic herring:
        surveys:
          Acoustic: {index: {file: icelandic_herring, fleet: Acoustic}, ages: [3, 6]}
      Irish Sea herring:
        offset: 1
        surveys:
          FLT01: {index: {file: irish_sea_herring, fleet: FLT01}, ages: [1, 4]}
      Malin Shelf herring:
        offset: 1
        surveys:
          "WoS/Malin Shelf Acoustic Survey": {index: {file: malin_shelf_herring, fleet: "WoS/Malin Shelf Acoustic Survey"}, ages: [1, 4]}
          Scottish IBTS-Q1: {index: {file: malin_shelf_herring, fleet: Scottish IBTS-Q1}, ages: [1, 4]}
          Scottish IBTS-Q4: {index: {file: malin_shelf_herring, fleet: Scottish IBTS-Q4}, ages: [1, 4]}
      North Sea Norway pout:
        surveys:
          survey 1:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 24, fleet: 1}}
            ages: [0, 1]
          survey 2:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 24, fleet: 2}}
            ages: [1, 2]
          survey 3:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 24, fleet: 3}}
            ages: [2, 2]
          survey 4:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 24, fleet: 4}}
            ages: [0, 1]
      North Sea cod:
        surveys:
          IBTS_Q1_gam: {index: {file: north_sea_cod, fleet: IBTS_Q1_gam}, ages: [1, 4]}
          IBTS_Q3_gam: {index: {file: north_sea_cod, fleet: IBTS_Q3_gam}, ages: [1, 4]}
      North Sea haddock:
        surveys:
          quarter 1:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 18, fleet: 1}}
            ages: [1, 3]
          quarter 3:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 18, fleet: 2}}
            ages: [0, 3]
      North Sea herring:
        offset: 1
        surveys:
          HERAS: {index: {file: north_sea_herring, fleet: HERAS}, ages: [1, 3]}
          IBTS-Q1: {index: {file: north_sea_herring, fleet: IBTS-Q1}, ages: [1, 3]}
          IBTS0: {index: {file: north_sea_herring, fleet: IBTS0}, ages: [0, 0]}
          IBTS-Q3: {index: {file: north_sea_herring, fleet: IBTS-Q3}, ages: [0, 3]}
      North Sea plaice:
        surveys:
          BTS-Isis-early: {index: {file: north_sea_plaice, fleet: BTS-Isis-early}, ages: [1, 3]}
          SNS: {index: {file: north_sea_plaice, fleet: SNS}, ages: [1, 3]}
          BTS_IBTSQ3_combined_WKNSCS: {index: {file: north_sea_plaice, fleet: BTS_IBTSQ3_combined_WKNSCS}, ages: [1, 3]}
          IBTSQ1_WKNSCS: {index: {file: north_sea_plaice, fleet: IBTSQ1_WKNSCS}, ages: [1, 3]}
          DYFS: {index: {file: north_sea_plaice, fleet: DYFS}, ages: [0, 0]}
      North Sea sole:
        surveys:
          survey 1:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 27, fleet: 1}}
            ages: [1, 4]
          survey 2:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 27, fleet: 2}}
            ages: [1, 4]
      North Sea sprat:
        surveys:
          survey 1:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 25, fleet: 1}}
            ages: [1, 2]
          survey 2:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 25, fleet: 2}}
            ages: [1, 2]
          survey 3:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 25, fleet: 3}}
            ages: [1, 2]
      North Sea turbot:
        surveys:
          SNS: {index: {file: north_sea_turbot, fleet: SNS}, ages: [1, 4]}
          BTS-ISIS: {index: {file: north_sea_turbot, fleet: BTS-ISIS}, ages: [1, 4]}
      North Sea whiting:
        surveys:
          quarter 1:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 17, fleet: 1}}
            ages: [1, 3]
          quarter 3:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 17, fleet: 2}}
            ages: [0, 3]
      Northeast Arctic cod:
        surveys:
          winter trawl: {index: {file: barents_winter, column: Abundance, total: true}, ages: [1, 4]}
      Northeast Arctic haddock:
        surveys:
          RU-BTr-Q4: {index: {file: northeast_arctic_haddock, fleet: RU-BTr-Q4}, ages: [3, 6]}
          "BS-NoRU-Q1(Aco)": {index: {file: northeast_arctic_haddock, fleet: "BS-NoRU-Q1(Aco)"}, ages: [4, 6]}
          "BS-NoRu-Q1 (BTr)": {index: {file: northeast_arctic_haddock, fleet: "BS-NoRu-Q1 (BTr)"}, ages: [4, 6]}
          FLT007: {index: {file: northeast_arctic_haddock, fleet: FLT007}, ages: [3, 6]}
      Northeast Atlantic blue whiting:
        surveys:
          IBWSS: {index: {file: northeast_atlantic_blue_whiting, fleet: IBWSS}, ages: [1, 4]}
      Northern North Sea sandeel:
        surveys:
          dredge:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 22, fleet: 1}}
            ages: [0, 1]
          acoustic:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 22, fleet: 5}}
            ages: [1, 3]
      Northern black sea bass:
        surveys:
          VAST Spring:
            index: {file: northern_black_sea_bass, block: surveys, fleet: VAST Spring}
            ages: [1, 4]
            cv: {file: northern_black_sea_bass, block: surveys, fleet: VAST Spring, column: cv, average: true}
            extra_error: true
      Northwest Atlantic mackerel:
        surveys:
          ind03:
            index: {file: northwest_atlantic_mackerel, block: surveys, fleet: ind03}
            ages: [3, 6]
            cv: {file: northwest_atlantic_mackerel, block: surveys, fleet: ind03, column: cv, average: true}
            extra_error: true
      Norwegian spring-spawning herring:
        surveys:
          SpawninggroundsalongtheNorwegiancoast: {index: {file: norwegian_spring_spawning_herring, fleet: SpawninggroundsalongtheNorwegiancoast}, ages: [3, 5]}
          YoungherringintheBarentsSeainMay: {index: {file: norwegian_spring_spawning_herring, fleet: YoungherringintheBarentsSeainMay}, ages: [2, 2]}
          FeedingareasintheNorwegianSeainMay: {index: {file: norwegian_spring_spawning_herring, fleet: FeedingareasintheNorwegianSeainMay}, ages: [3, 5]}
      Southern New England winter flounder:
        surveys:
          NEFSC_Spring: {index: {file: southern_new_england_winter_flounder, fleet: NEFSC_Spring}, ages: [1, 4]}
          NEFSC_Fall: {index: {file: southern_new_england_winter_flounder, fleet: NEFSC_Fall}, ages: [2, 4]}
          MADMF_Spring: {index: {file: southern_new_england_winter_flounder, fleet: MADMF_Spring}, ages: [1, 4]}
      Southern North Sea sandeel:
        surveys:
          dredge:
            index: {file: north_sea, column: observed, where: {data: survey, Species.n: 23, fleet: 1}}
            ages: [0, 1]
      Summer flounder:
        surveys:
          NEC ALB Winter:
            index: {file: summer_flounder, block: surveys, fleet: NEC ALB Winter, age_shift: -1}
            ages: [1, 3]
            cv: {file: summer_flounder, block: surveys, fleet: NEC ALB Winter, column: cv, average: true}
            extra_error: true
          NEC ALB Spring:
            index: {file: summer_flounder, block: surveys, fleet: NEC ALB Spring, age_shift: -1}
            ages: [1, 3]
            cv: {file: summer_flounder, block: surveys, fleet: NEC ALB Spring, column: cv, average: true}
            extra_error: true
          NEC ALB Fall:
            index: {file: summer_flounder, block: surveys, fleet: NEC ALB Fall, age_shift: -1}
            ages: [0, 3]
            cv: {file: summer_flounder, block: surveys, fleet: NEC ALB Fall, column: cv, average: true}
            extra_error: true
      US Atlantic herring:
        surveys:
          Spring NMFS BTS: {index: {file: us_atlantic_herring, fleet: Spring NMFS BTS}, ages: [2, 5]}
          Fall NMFS BTS: {index: {file: us_atlantic_herring, fleet: Fall NMFS BTS}, ages: [2, 5]}
      US bluefish:
        surveys:
          NEFSC Inshore:
            index: {file: us_bluefish, block: surveys, fleet: NEFSC Inshore, age_shift: -1}
            ages: [0, 3]
            cv: {file: us_bluefish, block: surveys, fleet: NEFSC Inshore, column: cv, average: true}
            extra_error: true
          Bigelow:
            index: {file: us_bluefish, block: surveys, fleet: Bigelow, age_shift: -1}
            ages: [0, 3]
            cv: {file: us_bluefish, block: surveys, fleet: Bigelow, column: cv, average: true}
            extra_error: true
          NEAMAP:
            index: {file: us_bluefish, block: surveys, fleet: NEAMAP, age_shift: -1}
            ages: [0, 3]
            cv: {file: us_bluefish, block: surveys, fleet: NEAMAP, column: cv, average: true}
            extra_error: true
          SEAMAP0:
            index: {file: us_bluefish, block: surveys, fleet: SEAMAP0, age_shift: -1}
            ages: [0, 0]
            cv: {file: us_bluefish, block: surveys, fleet: SEAMAP0, column: cv, average: true}
            extra_error: true
          PSIGN:
            index: {file: us_bluefish, block: surveys, fleet: PSIGN, age_shift: -1}
            ages: [0, 3]
            cv: {file: us_bluefish, block: surveys, fleet: PSIGN, column: cv, average: true}
            extra_error: true
          Compound YOY:
            index: {file: us_bluefish, block: surveys, fleet: Compound YOY, age_shift: -1}
            ages: [0, 0]
            cv: {file: us_bluefish, block: surveys, fleet: Compound YOY, column: cv, average: true}
            extra_error: true
          ChesMMAP:
            index: {file: us_bluefish, block: surveys, fleet: ChesMMAP, age_shift: -1}
            ages: [0, 2]
            cv: {file: us_bluefish, block: surveys, fleet: ChesMMAP, column: cv, average: true}
            extra_error: true
          SEAMAP1:
            index: {file: us_bluefish, block: surveys, fleet: SEAMAP1, age_shift: -1}
            ages: [1, 1]
            cv: {file: us_bluefish, block: surveys, fleet: SEAMAP1, column: cv, average: true}
            extra_error: true
      US butterfish:
        surveys:
          ind01:
            index: {file: us_butterfish, block: surveys, fleet: ind01, age_shift: -1}
            ages: [1, 3]
            cv: {file: us_butterfish, block: surveys, fleet: ind01, column: cv, average: true}
            extra_error: true
          ind02:
            index: {file: us_butterfish, block: surveys, fleet: ind02, age_shift: -1}
            ages: [0, 3]
            cv: {file: us_butterfish, block: surveys, fleet: ind02, column: cv, average: true}
            extra_error: true
          ind03:
            index: {file: us_butterfish, block: surveys, fleet: ind03, age_shift: -1}
            ages: [0, 3]
            cv: {file: us_butterfish, block: surveys, fleet: ind03, column: cv, average: true}
            extra_error: true
      US scup:
        surveys:
          ind01:
            index: {file: us_scup, block: surveys, fleet: ind01, age_shift: -1}
            ages: [1, 3]
            cv: {file: us_scup, block: surveys, fleet: ind01, column: cv, average: true}
            extra_error: true
          ind02:
            index: {file: us_scup, block: surveys, fleet: ind02, age_shift: -1}
            ages: [1, 3]
            cv: {file: us_scup, block: surveys, fleet: ind02, column: cv, average: true}
            extra_error: true
          ind03:
            index: {file: us_scup, block: surveys, fleet: ind03, age_shift: -1}
            ages: [0, 3]
            cv: {file: us_scup, block: surveys, fleet: ind03, column: cv, average: true}
            extra_error: true
          ind04:
            index: {file: us_scup, block: surveys, fleet: ind04, age_shift: -1}
            ages: [1, 3]
            cv: {file: us_scup, block: surveys, fleet: ind04, column: cv, average: true}
            extra_error: true
          ind05:
            index: {file: us_scup, block: surveys, fleet: ind05, age_shift: -1}
            ages: [0, 3]
            cv: {file: us_scup, block: surveys, fleet: ind05, column: cv, average: true}
            extra_error: true
          ind06:
            index: {file: us_scup, block: surveys, fleet: ind06, age_shift: -1}
            ages: [0, 2]
            cv: {file: us_scup, block: surveys, fleet: ind06, column: cv, average: true}
            extra_error: true
          ind13:
            index: {file: us_scup, block: surveys, fleet: ind13, age_shift: -1}
            ages: [0, 1]
            cv: {file: us_scup, block: surveys, fleet: ind13, column: cv, average: true}
            extra_error: true
          ind14:
            index: {file: us_scup, block: surveys, fleet: ind14, age_shift: -1}
            ages: [0, 0]
            cv: {file: us_scup, block: surveys, fleet: ind14, column: cv, average: true}
            extra_error: true
      West Greenland inshore cod:
        surveys:
          "ungtorsk (1B)": {index: {file: west_greenland_inshore_cod, fleet: "ungtorsk (1B)"}, ages: [1, 4]}
          "ungtorsk (1D)": {index: {file: west_greenland_inshore_cod, fleet: "ungtorsk (1D)"}, ages: [1, 4]}
      Western Baltic herring:
        surveys:
          HERAS: {index: {file: western_baltic_herring, fleet: HERAS}, ages: [2, 3]}
          GERAS: {index: {file: western_baltic_herring, fleet: GERAS}, ages: [1, 3]}
          N20: {index: {file: western_baltic_herring, fleet: N20}, ages: [0, 0]}
          "IBTS/BITSQ1": {index: {file: western_baltic_herring, fleet: "IBTS/BITSQ1"}, ages: [3, 3]}
      Western Channel plaice:
        surveys:
          FSP-7e: {index: {file: western_channel_plaice, fleet: FSP-7e}, ages: [1, 4]}
          Q1SWBeam: {index: {file: western_channel_plaice, fleet: Q1SWBeam}, ages: [1, 4]}
