# The commands of that release's tutorial, word for word.
ices=https://raw.githubusercontent.com/ices-eg/wg_WGWIDE/d228f37026afd659efa95698bce68f41103d868a/Blue%20whiting
for year in 2024 2025; do
  mkdir -p whb-$year
  for name in cn sw mo nm survey; do
    curl -fsSL -o whb-$year/$name.dat $ices/whb-$year/bw_${year}_preliminary_catch/data/$name.dat
  done
done
curl -fsSL -o whb-2024/tab1.html $ices/whb-2024/bw_2024_preliminary_catch/res/Sep--4-12.11.03_tab1.html
curl -fsSL -o whb-2025/tab1.html $ices/whb-2025/bw_2025_preliminary_catch/res/Sep--2-11.15.40_tab1.html
yearclass init whiting --from whb-2024 --method cohorts --method recruitment
cd whiting
echo "    unit: thousands" >> config.yaml
yearclass run
cat results/study/recruitment/tables/advice_sheet.csv
curl -fsSL -o data/wind.xlsx https://raw.githubusercontent.com/costanzacappelli/BlueWhiting_WSC/a0ba0f38e9dc962bd4a03de291b596dbba22a801/Data/BW_WSC_data_19812023.xlsx
yearclass read data/wind.xlsx
cat >> config.yaml <<'END'
    covariates:
      wind stress curl: {file: data/wind.xlsx, column: WSClag1}
END
yearclass run
yearclass update ../whb-2025
yearclass run
cat >> config.yaml <<'END'
figures: {width_mm: 85, dpi: 600, formats: [tiff]}
END
yearclass run
ls results/study/recruitment/figures/forecast.tiff results/study/references.bib
yearclass archive supplement.zip
