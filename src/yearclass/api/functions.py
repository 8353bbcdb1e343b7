"""One function for each method. `make generated` writes them from the schemas."""

from collections.abc import Sequence
from typing import Any, Literal

from yearclass.api.arguments import DEFAULT, REQUIRED, Folder, Numbers, Options, Series, Table
from yearclass.api.call import call
from yearclass.api.result import Result


def adult_survival(
    folder: Folder | None = None,
    *,
    adults: Options = REQUIRED,
    juveniles: Options = REQUIRED,
    observation_error: Options = REQUIRED,
    title: str | None = None,
    stock: str | None = None,
    figures: Options | None = None,
    covariates: Options | None = None,
    food: str | None = None,
    years: Sequence[int] | None = None,
    zeros: str | float = "stop",
    spike_sd: float = 0.05,
    slab_sd: float = 5,
    year_effect_slab_sd: float = 1.5,
    intercept_prior: Literal["uniform", "normal"] = "uniform",
    support: float = 10,
    scenarios: Options | None = None,
    sampler: Options = DEFAULT,
    fit_acceptance: Options | None = None,
    compare: Table | None = None,
    seed: int = 1,
    preview: bool = False,
    simulated: bool = False,
    stan: Options | None = None,
    **unknown: Any,
) -> Result:
    """Asks whether adult survival varies, and whether density, food or another covariate drives it.

    Args:
        folder: Where to keep the inputs and results. If absent, the analysis runs in memory.
        adults: Surveyed density of adults, by site. Gaps and zeros are allowed.
        juveniles: Surveyed density of the juveniles that become adults a year later, by site.
        observation_error: The surveys' error, given or estimated.
        title: The analysis's heading in the report. If absent, its name.
        stock: The stock that it concerns. The report draws one picture of all analyses of a stock.
        figures: How figures are drawn. An analysis's settings go before the study's. A change
            redraws, and refits nothing.
        covariates: Positive series that may drive survival, each under a name of your choice. Adult
            and juvenile density are always candidates.
        food: The covariate that the surfaces, the recruitment curve and the scenarios treat as
            food. If absent, the first.
        years: First and last year. If absent, all.
        zeros: What to do about a covariate of zero: `stop`, treat it as `missing`, or a constant to
            add to that series.
        spike_sd: Prior SD of a coefficient that is left out.
        slab_sd: Prior SD of a coefficient that is included.
        year_effect_slab_sd: Scale of the half-normal prior on the SD of logit survival between
            years, if survival varies.
        intercept_prior: Priors on the mean and SD of the logistic form's site intercepts: U(−5, 5)
            and U(0, 5), or N(0, 1.5) and U(0, 1.5). The paper can be read both ways.
        support: The 2 ln B above which a covariate is kept for the refit.
        scenarios: The simulation of variable food.
        sampler: Settings of Stan's sampler for this analysis. Default: {'warmup': 400, 'draws':
            1250, 'target_acceptance': 0.95}; in a preview, {}.
        fit_acceptance: A target acceptance for one fit, in place of the sampler's.
        compare: A table (model, quantity, value, and optionally note) of values to set beside the
            estimates.
        seed: Every job's random numbers derive from this and the job's name.
        preview: Uses the short preview defaults, skips the retry of fits that do not converge, and
            marks all results as a preview.
        simulated: Marks every figure, table and page as made from simulated data.
        stan: Settings that all Stan fits share.
    """
    return call("adult_survival", dict(locals()))


def buffering(
    folder: Folder | None = None,
    *,
    title: str | None = None,
    figures: Options | None = None,
    productivity: Numbers | Options = DEFAULT,
    gamma: Numbers | Options = DEFAULT,
    mean_survival: Numbers | Options = DEFAULT,
    beta: Numbers | Options = DEFAULT,
    phi: Numbers | Options = DEFAULT,
    cv: Numbers | Options = DEFAULT,
    replicates: int = 100,
    years: int = 100,
    batches: int = DEFAULT,
    compare: Table | None = None,
    seed: int = 1,
    preview: bool = False,
    simulated: bool = False,
    stan: Options | None = None,
    **unknown: Any,
) -> Result:
    """Simulates how density-dependent adult survival damps recruitment variability. It reads no
    data. Each axis of the grid is a list of values, or {from, to, count} for evenly spaced ones.

    Args:
        folder: Where to keep the inputs and results. If absent, the analysis runs in memory.
        title: The analysis's heading in the report. If absent, its name.
        figures: How figures are drawn. An analysis's settings go before the study's. A change
            redraws, and refits nothing.
        productivity: Mean recruitment productivity (ᾱ). Default: {'from': 0.25, 'to': 1.5, 'count':
            51}; in a preview, {'from': 0.25, 'to': 1.5, 'count': 6}.
        gamma: Density dependence of adult survival (γ). Default: {'from': 0, 'to': 4, 'count': 54};
            in a preview, {'from': 0, 'to': 4, 'count': 9}.
        mean_survival: Long-term mean adult survival. Default: [0.5, 0.65, 0.8].
        beta: Exponent of the Cushing recruitment curve (β). Default: [0.25, 0.5].
        phi: Autocorrelation of recruitment (φ). The figures show the greatest and the least.
            Default: [0, 0.65].
        cv: CV of recruitment productivity. Default: {'from': 0.1, 'to': 1, 'count': 10}.
        replicates: Series for each combination.
        years: Length of each series.
        batches: Jobs that share the grid. Results do not depend on it. Default: 6; in a preview, 2.
        compare: A table (model, quantity, value, and optionally note) of values to set beside the
            estimates.
        seed: Every job's random numbers derive from this and the job's name.
        preview: Uses the short preview defaults, skips the retry of fits that do not converge, and
            marks all results as a preview.
        simulated: Marks every figure, table and page as made from simulated data.
        stan: Settings that all Stan fits share.
    """
    return call("buffering", dict(locals()))


def cohorts(
    folder: Folder | None = None,
    *,
    title: str | None = None,
    stock: str | None = None,
    figures: Options | None = None,
    surveys: Options | None = None,
    recruits: Series | None = None,
    recruit_age: Options | int | None = None,
    recruits_from_surveys: float | None = None,
    fishing: Table | None = None,
    spawners: Series | None = None,
    shared_cv: float | None = None,
    offset: Options | int = 0,
    covariates: Options | None = None,
    covariate_test: Literal["chain", "screen"] | None = None,
    years: Options | Sequence[int] | None = None,
    zeros: str | float = "auto",
    hindcast_years: int = DEFAULT,
    recruit_lag: int = 3,
    for_each: str | None = None,
    stocks: Options | None = None,
    description: Options | None = None,
    group_by: Options | str | None = None,
    batches: int = DEFAULT,
    compare: Table | None = None,
    seed: int = 1,
    preview: bool = False,
    simulated: bool = False,
    stan: Options | None = None,
    **unknown: Any,
) -> Result:
    """Follows year classes through noisy surveys, finds the stage at which their strength is set,
    and forecasts the unfinished ones.

    Args:
        folder: Where to keep the inputs and results. If absent, the analysis runs in memory.
        title: The analysis's heading in the report. If absent, its name.
        stock: The stock that it concerns. The report draws one picture of all analyses of a stock.
        figures: How figures are drawn. An analysis's settings go before the study's. A change
            redraws, and refits nothing.
        surveys: Surveys, each under a name of your choice, with either `index` or `series`.
        recruits: An assessment's recruits, by year class. They are the aim of the forecasts, and
            final strength if every survey comes before their age.
        recruit_age: The age at which `recruits` are counted. If absent, they are taken to come
            after every survey.
        recruits_from_surveys: The weight that these same surveys have in `recruits`, where those
            are final strength: 0 if the recruits were counted without them. If absent, it is
            estimated, which widens the shares' intervals.
        fishing: Fishing mortality per year, by year and age, which the shares and verdicts then
            leave out. With `recruits`, it needs `recruit_age`.
        spawners: Spawning biomass by year of spawning. The shares are then those for a given number
            of parents.
        shared_cv: The CV of an error that all surveys of a stage share: 0 if they are independent.
            If absent, compensation is supported only if a survey's `cv` or the data rule such an
            error out.
        offset: Year class = year − age − this. It is 1 for autumn spawners aged by winter rings.
        covariates: Under a stage's name, named series by year class that may act on the step from
            that stage to the next. Under `start`, they act on the first stage's abundance.
        covariate_test: `chain` fits the covariates together in the model. `screen` tests and ranks
            them one by one beside it, and takes hundreds. If absent, it is `chain`, unless a whole
            table or a list of lags is given.
        years: First and last year class. If absent, all.
        zeros: What a zero abundance means. `censored`: fewer fish than the least that can be seen.
            `auto`: the same, except where the data show that nothing was measured. Or `stop`, treat
            it as `missing`, or a constant to add to every value of that series.
        hindcast_years: How many of the last classes with a final value are hindcast. Default: 15;
            in a preview, 5.
        recruit_lag: A hindcast knows `recruits` up to this many classes earlier.
        for_each: Applies the method to every stock in this column of the recipes' files. A file
            without it serves every stock. Where each stock has a column of its own, give this name
            as the recipe's `column`.
        stocks: Under `for_each`, stocks that have files of their own. Each name holds settings that
            replace the analysis's for that stock.
        description: Under `for_each`, the column that describes each stock in words. The index
            shows it, and searches it.
        group_by: Under `for_each`, a column such as region, whose groups of stocks are also pooled
            apart. It is in a recipe's file, or in a table of its own.
        batches: Under `for_each`, the number of jobs that share the stocks. It changes no result.
            Default: 16; in a preview, 4.
        compare: A table (model, quantity, value, and optionally note) of values to set beside the
            estimates.
        seed: Every job's random numbers derive from this and the job's name.
        preview: Uses the short preview defaults, skips the retry of fits that do not converge, and
            marks all results as a preview.
        simulated: Marks every figure, table and page as made from simulated data.
        stan: Settings that all Stan fits share.
    """
    return call("cohorts", dict(locals()))


def forecast(
    folder: Folder | None = None,
    *,
    recruits: Series = REQUIRED,
    juveniles: Series = REQUIRED,
    predator: Series = REQUIRED,
    title: str | None = None,
    stock: str | None = None,
    figures: Options | None = None,
    preset: Literal["paper"] | None = None,
    predator_scale: Literal["relative", "as_given"] = DEFAULT,
    stock_biomass: Series | None = None,
    covariates: Options | None = None,
    lag: int = 3,
    years: Sequence[int] | None = None,
    horizon: int = 3,
    missing_index: Literal["leave", "impute"] = DEFAULT,
    zeros: str | float = "stop",
    threshold_variable: str = "year",
    least_share: float = 0.2,
    ar_order: Literal["auto", 0, 1, 2, 3] = "auto",
    knots: int = 4,
    test_replicates: int = DEFAULT,
    interval_replicates: int = DEFAULT,
    first_fit_years: int = 15,
    hindcast_replicates: int = DEFAULT,
    compare: Table | None = None,
    seed: int = 1,
    preview: bool = False,
    simulated: bool = False,
    stan: Options | None = None,
    **unknown: Any,
) -> Result:
    """Forecasts recruitment from a juvenile index and a predator whose effect starts at a
    threshold.

    Args:
        folder: Where to keep the inputs and results. If absent, the analysis runs in memory.
        recruits: Numbers of recruits, by the year in which they recruit.
        juveniles: The juvenile index, by survey year.
        predator: Predator biomass, by year.
        title: The analysis's heading in the report. If absent, its name.
        stock: The stock that it concerns. The report draws one picture of all analyses of a stock.
        figures: How figures are drawn. An analysis's settings go before the study's. A change
            redraws, and refits nothing.
        preset: `paper` makes the paper's own choices the defaults. A setting that you give still
            applies.
        predator_scale: The model multiplies log predator biomass by a step, so the log's level
            matters. `relative` puts it at the level of the paper's, so any unit gives the same
            forecast. `as_given` needs tonnes, as in the paper. Default: relative; with the paper's
            preset, as_given.
        stock_biomass: The stock's biomass, only to be plotted beside the predator's.
        covariates: Environmental series to screen, by survey year, each under a name of your
            choice.
        lag: Years from the juvenile survey to recruitment.
        years: First and last survey year to fit, such as [1981, 2003]. If absent, all that have
            recruits.
        horizon: Years to forecast. Each needs a juvenile index and a predator value.
        missing_index: `leave` keeps a year with no index out of the likelihood; `impute` fills a
            single missing index with the mean of its neighbours' logs, and marks it. Default:
            leave; with the paper's preset, impute.
        zeros: What to do about a zero abundance: `stop`, treat it as `missing`, or a constant to
            add to every value of that series.
        threshold_variable: `year`, or the covariate above whose threshold the predator acts.
        least_share: The smallest share of years on either side of a threshold.
        ar_order: Order of the AR errors; `auto` takes the least AIC.
        knots: Knots of the smooth in the lagged models.
        test_replicates: Bootstrap replicates in the threshold tests. Default: 1000; in a preview,
            99.
        interval_replicates: Bootstrap replicates behind the wider forecast intervals. Default:
            1000; in a preview, 99.
        first_fit_years: Years in the first hindcast's fit.
        hindcast_replicates: Bootstrap replicates at each hindcast origin. Default: 400; in a
            preview, 39.
        compare: A table (model, quantity, value, and optionally note) of values to set beside the
            estimates.
        seed: Every job's random numbers derive from this and the job's name.
        preview: Uses the short preview defaults, skips the retry of fits that do not converge, and
            marks all results as a preview.
        simulated: Marks every figure, table and page as made from simulated data.
        stan: Settings that all Stan fits share.
    """
    return call("forecast", dict(locals()))


def interactions(
    folder: Folder | None = None,
    *,
    regions: Table = REQUIRED,
    recruits: Options = REQUIRED,
    spawners: Options = REQUIRED,
    species: Options = REQUIRED,
    title: str | None = None,
    stock: str | None = None,
    figures: Options | None = None,
    at_age: Table | None = None,
    outlines: Table | None = None,
    bathymetry: Options | None = None,
    years: Sequence[int] | None = None,
    zeros: str | float = "stop",
    regions_to_pool: int = 6,
    covariance_prior: Literal["cholesky", "lkj"] = "cholesky",
    prior_sd: float = 100,
    measurement_cv: Sequence[float] = DEFAULT,
    leave_out_regions: bool = True,
    sampler: Options = DEFAULT,
    compare: Table | None = None,
    seed: int = 1,
    preview: bool = False,
    simulated: bool = False,
    stan: Options | None = None,
    **unknown: Any,
) -> Result:
    """Estimates, across regions, how recruitment changes with the abundance of other species.

    Args:
        folder: Where to keep the inputs and results. If absent, the analysis runs in memory.
        regions: A row for each region, with the columns region, spr (kg) and area (km²), optionally
            pelagic_area, recruit_age and a full name for the report, and any numeric covariates.
        recruits: Recruits in thousands, by region. By year class, unless the region table gives a
            recruit_age.
        spawners: Spawning biomass in tonnes, by region.
        species: The interacting species, each under a name of your choice.
        title: The analysis's heading in the report. If absent, its name.
        stock: The stock that it concerns. The report draws one picture of all analyses of a stock.
        figures: How figures are drawn. An analysis's settings go before the study's. A change
            redraws, and refits nothing.
        at_age: For regions without an spr: the columns region, age, weight (kg), maturity and
            mortality, from the recruit age or younger to a plus group.
        outlines: Each region's corners in order, with the columns region, longitude and latitude.
            Without it, the map marks any longitude and latitude of `regions`.
        bathymetry: An even grid of the sea floor, as NetCDF or a table with longitude and latitude.
            Any area that `regions` lacks is measured on it, within `outlines`.
        years: First and last year class to use. If absent, all.
        zeros: What to do about a zero abundance: `stop`, treat it as `missing`, or a constant to
            add to every value of that series.
        regions_to_pool: The fewest regions for which a species gets the hierarchical models.
        covariance_prior: Prior on the regions' covariance: the paper's normal entries of the
            Cholesky factor, or LKJ(1) with half-normal scales. The other is reported too.
        prior_sd: Standard deviation of the normal priors on coefficients, means and scales.
        measurement_cv: Sizes of measurement error to try. Default: [0.1, 0.2, 0.3].
        leave_out_regions: Whether the main model is fitted again without each region.
        sampler: Settings of Stan's sampler for this analysis. Default: {'metric': 'pooled'}.
        compare: A table (model, quantity, value, and optionally note) of values to set beside the
            estimates.
        seed: Every job's random numbers derive from this and the job's name.
        preview: Uses the short preview defaults, skips the retry of fits that do not converge, and
            marks all results as a preview.
        simulated: Marks every figure, table and page as made from simulated data.
        stan: Settings that all Stan fits share.
    """
    return call("interactions", dict(locals()))


def life_cycle(
    folder: Folder | None = None,
    *,
    weight: Table = REQUIRED,
    maturity: Table = REQUIRED,
    title: str | None = None,
    stock: str | None = None,
    figures: Options | None = None,
    preset: Literal["paper"] | None = None,
    landings: Table | None = None,
    catch_at_age_0: Literal["stop", "leave_out"] = "stop",
    natural_mortality: Table | float = 0.2,
    m_before_spawning: Table | float | None = None,
    f_before_spawning: Table | float | None = None,
    surveys: Options | None = None,
    biomass_surveys: Options | None = None,
    eggs: Series | None = None,
    larvae: Series | None = None,
    zero_group: Series | None = None,
    temperature: Series | None = None,
    egg_temperature: Series | None = None,
    assessment_ssb: Series | None = None,
    years: Sequence[int] | None = None,
    zeros: str | float = DEFAULT,
    oldest_age: int | None = None,
    plus_group: bool = DEFAULT,
    last_survey_year: bool = DEFAULT,
    recruit_age: int | None = None,
    oldest_f: Literal["tied", "free"] = DEFAULT,
    selectivity_change: float = DEFAULT,
    survival_change: float = DEFAULT,
    survival_change_by_age: bool = DEFAULT,
    early_survival: Literal["estimated", "fixed"] = DEFAULT,
    cannibal_ages: Sequence[int] = DEFAULT,
    density_dependent_ages: Sequence[int] = DEFAULT,
    juvenile_survival: Literal["beverton_holt", "ricker"] = "beverton_holt",
    overcompensation: bool = False,
    landings_error: Literal["common", "young_apart", "by_age"] = DEFAULT,
    early_life: Options | None = None,
    priors: Options | None = None,
    sensitivity: Sequence[str] = DEFAULT,
    interval_replicates: int = DEFAULT,
    retrospective_years: int = 5,
    projection: Options | None = None,
    sampler: Options = DEFAULT,
    compare: Table | None = None,
    seed: int = 1,
    preview: bool = False,
    simulated: bool = False,
    stan: Options | None = None,
    **unknown: Any,
) -> Result:
    """Fits a state-space model of the whole life cycle, from eggs to spawners, to landings and
    surveys.

    Args:
        folder: Where to keep the inputs and results. If absent, the analysis runs in memory.
        weight: Weight at age in the stock, in kg.
        maturity: The share mature at age. Ages below the table's first are immature.
        title: The analysis's heading in the report. If absent, its name.
        stock: The stock that it concerns. The report draws one picture of all analyses of a stock.
        figures: How figures are drawn. An analysis's settings go before the study's. A change
            redraws, and refits nothing.
        preset: `paper` makes the paper's own choices the defaults. A setting that you give still
            applies.
        landings: Numbers landed at age, in thousands.
        catch_at_age_0: The model begins at age 1. This says what to do where fish of age 0 are over
            a fifth of the numbers landed; fewer are always left out. Their deaths then count as
            natural ones.
        natural_mortality: Natural mortality per year from the age at recruitment on: a number, or
            an at-age recipe.
        m_before_spawning: The share of natural mortality before spawning (Lowestoft's pm): a
            number, or an at-age recipe. If absent, none.
        f_before_spawning: The same for fishing mortality (pf).
        surveys: Surveys at age, each under a name of your choice.
        biomass_surveys: Indices of biomass that have no ages, each under a name of your choice.
        eggs: An index of eggs.
        larvae: An index of larvae.
        zero_group: An index of the 0-group.
        temperature: Temperature in the larval stage, in °C.
        egg_temperature: Temperature in the egg stage, for that sensitivity run. If absent, the
            larval stage's.
        assessment_ssb: Spawning biomass in tonnes from elsewhere, to compare with. It is not
            fitted.
        years: First and last year. If absent, those that landings, weight and maturity all reach.
        zeros: What to do about a zero abundance: `stop`, treat it as `missing`, or a constant to
            add to every value of that series. Default: missing; with the paper's preset, stop.
        oldest_age: The model has ages 1 to this. If absent, the oldest that was landed in three
            years; with no landings, the oldest so surveyed.
        plus_group: Whether the oldest age holds all older fish. Older ages' landings and indices
            are then added to it. Default: True; with the paper's preset, False.
        last_survey_year: Whether the model goes on for a year after the last landings, if a survey
            does and `years` is not set. That year's F is carried forward, and so is any biology
            that it lacks. Default: True; with the paper's preset, False.
        recruit_age: The first fished age. Younger fish share one estimated mortality. If absent,
            the youngest above 0, chosen as `oldest_age` is.
        oldest_f: `tied` keeps F at the oldest age near that of the age before: the log of their
            ratio has a prior SD of 0.1. Left free, as in the paper, it can slide to zero and
            inflate the stock. Default: tied; with the paper's preset, free.
        selectivity_change: The yearly SD of a smooth random walk in the log selectivity of the
            younger half of the fished ages. Default: 0.15; with the paper's preset, 0.
        survival_change: The yearly SD of a smooth random walk in log survival that all fished ages
            share: process error, from unknown natural deaths or unreported catch. Default: 0.05;
            with the paper's preset, 0.
        survival_change_by_age: Give each fished age's log survival a smooth random walk of its own
            too, with a yearly SD that is estimated. Default: True; with the paper's preset, False.
        early_survival: `estimated`: recruits follow a Beverton–Holt curve in spawners, and stages
            that nothing observes are left out. `fixed` uses the rates of `early_life`, and is the
            default if you give those. Default: estimated; with the paper's preset, fixed.
        cannibal_ages: The ages that eat the 0-group. Give them to test for cannibalism. Default:
            []; with the paper's preset, [3, 4].
        density_dependent_ages: The ages whose survival depends on their own numbers. Give them to
            test for crowding. Default: []; with the paper's preset, [1, 2, 3].
        juvenile_survival: The form of that density dependence.
        overcompensation: Whether a cohort may lie well past the peak of the Ricker curve. Each
            strong year class then has two solutions, and chains seldom converge.
        landings_error: Whether the landings of all ages share one error SD, only the older half do,
            or none. Default: young_apart; with the paper's preset, common.
        early_life: Rates and durations for `early_survival: fixed`. The defaults are for Northeast
            Arctic cod.
        priors: The paper's priors, and choices for those that it does not state.
        sensitivity: Further fits: the mortality priors' medians halved and doubled, Ricker
            survival, noise in F by age and year, a temperature effect on eggs, a quarter fewer or
            more `egg_days`, `oldest_f: tied`, and no `selectivity_change` or `survival_change`. The
            paper's rival models run only if listed: `no_cannibalism`, `juvenile_cannibalism` in
            place of crowding, and `zero_group_crowding`. One that would repeat the main fit is
            skipped. Default: ['constant_survival']; with the paper's preset, ['low_mortality',
            'high_mortality', 'ricker', 'noisy_f', 'egg_temperature', 'short_egg_stage',
            'long_egg_stage', 'tied_f', 'constant_selectivity', 'constant_survival'].
        interval_replicates: Resamples for the correlations of abundance with survival. Default:
            10000; in a preview, 1000.
        retrospective_years: Years peeled off in the retrospective target.
        projection: Settings of the projection target.
        sampler: Settings of Stan's sampler. With `early_life`, `cannibal_ages` or
            `density_dependent_ages`, the defaults are those of the paper's preset. Default:
            {'warmup': 300, 'draws': 600, 'target_acceptance': 0.9, 'metric': 'curvature'}; with the
            paper's preset, {'draws': 850, 'target_acceptance': 0.98, 'metric': 'pooled', 'warmup':
            300}; in a preview, {'metric': 'pooled'}.
        compare: A table (model, quantity, value, and optionally note) of values to set beside the
            estimates.
        seed: Every job's random numbers derive from this and the job's name.
        preview: Uses the short preview defaults, skips the retry of fits that do not converge, and
            marks all results as a preview.
        simulated: Marks every figure, table and page as made from simulated data.
        stan: Settings that all Stan fits share.
    """
    return call("life_cycle", dict(locals()))


def recruitment(
    folder: Folder | None = None,
    *,
    recruits: Series = REQUIRED,
    recruit_age: Options | int = REQUIRED,
    title: str | None = None,
    stock: str | None = None,
    figures: Options | None = None,
    offset: Options | int = 0,
    by_class: bool = False,
    unit: Options | str | None = None,
    spawners: Series | None = None,
    assessment_year: Options | int | None = None,
    horizon: int = 3,
    unsettled: int = 3,
    recruits_assumed: Series | None = None,
    recruits_se: Series | None = None,
    recruits_lower: Series | None = None,
    recruits_upper: Series | None = None,
    earlier: Options | None = None,
    years: Options | Sequence[int] | None = None,
    mean_years: Sequence[int] | None = None,
    surveys: Options | None = None,
    covariates: Table | None = None,
    catch_options: Options | None = None,
    origin: Options | None = None,
    zeros: str | float = "auto",
    hindcast_years: int = DEFAULT,
    for_each: str | None = None,
    stocks: Options | None = None,
    description: Options | None = None,
    group_by: Options | str | None = None,
    batches: int = DEFAULT,
    compare: Table | None = None,
    seed: int = 1,
    preview: bool = False,
    simulated: bool = False,
    stan: Options | None = None,
    **unknown: Any,
) -> Result:
    """Forecasts recruits for the assessment year and the next two, from an assessment's own series
    and any surveys of young fish.

    Args:
        folder: Where to keep the inputs and results. If absent, the analysis runs in memory.
        recruits: Recruits by the year in which they recruit, as assessments give them.
        recruit_age: Their age. 0 also serves for a series by year class.
        title: The analysis's heading in the report. If absent, its name.
        stock: The stock that it concerns. The report draws one picture of all analyses of a stock.
        figures: How figures are drawn. An analysis's settings go before the study's. A change
            redraws, and refits nothing.
        offset: Year class = year − `recruit_age` − this. It is 1 for autumn spawners aged by winter
            rings.
        by_class: Says that `recruits` are by year class, so that the report names classes and no
            age. It needs `recruit_age: 0`.
        unit: The recruits' unit, such as thousands. The tables keep it; sentences turn fish,
            thousands, millions and billions into fish.
        spawners: Spawning biomass by calendar year, in any unit. It may run past the assessment
            year.
        assessment_year: The first year of the advice. A value of `recruits` for it is the
            assessors' provisional one, and later ones are left out. If absent, the year after the
            last recruits.
        horizon: How many years are forecast, from the assessment year on. A rebuilding plan needs
            more than the advice does.
        unsettled: How many of the last recruits are provisional. 0 takes all before the assessment
            year as settled.
        recruits_assumed: 1 in the years whose recruits are no estimates, such as those on Stock
            Synthesis's own curve. Copies and means are found without it.
        recruits_se: Standard errors of the recruits, in their unit. Only the provisional years' are
            used.
        recruits_lower: In place of `recruits_se`, the lower limits of their 95% intervals.
        recruits_upper: The upper limits.
        earlier: Earlier versions of the assessment, or its retrospective peels. Each series is
            named by its assessment year; under any other name, that year follows from where it
            ends. Hindcasts then start from each as it stood, and the stock's own revisions inform
            the provisional values.
        years: First and last year of recruits to use. If absent, all.
        mean_years: First and last year of a further geometric mean to set beside the forecast.
        surveys: Surveys, each under a name of your choice, with either `index` or `series`.
        covariates: Up to 500 candidate drivers by year class, each under a name of your choice; or
            one whole table of them. They may have gaps.
        catch_options: The stock at age, for a short-term forecast of the catch in the year after
            the assessment year. Catches and biomass are in the unit of numbers × weights.
        origin: The table of what `init` understood. The report repeats it, and `update` checks the
            next assessment against it.
        zeros: What a zero abundance means. `censored`: fewer fish than the least that can be seen.
            `auto`: the same, except where the data show that nothing was measured. Or `stop`, treat
            it as `missing`, or a constant to add to every value of that series.
        hindcast_years: How many past years are forecast again from the years before them. Default:
            15; in a preview, 8.
        for_each: Applies the method to every stock in this column of the recipes' files. A file
            without it serves every stock. Where each stock has a column of its own, give this name
            as the recipe's `column`.
        stocks: Under `for_each`, stocks that have files of their own. Each name holds settings that
            replace the analysis's for that stock.
        description: Under `for_each`, the column that describes each stock in words. The index
            shows it, and searches it.
        group_by: Under `for_each`, a column such as region, whose groups of stocks are also pooled
            apart. It is in a recipe's file, or in a table of its own.
        batches: Under `for_each`, the number of jobs that share the stocks. It changes no result.
            Default: 16; in a preview, 4.
        compare: A table (model, quantity, value, and optionally note) of values to set beside the
            estimates.
        seed: Every job's random numbers derive from this and the job's name.
        preview: Uses the short preview defaults, skips the retry of fits that do not converge, and
            marks all results as a preview.
        simulated: Marks every figure, table and page as made from simulated data.
        stan: Settings that all Stan fits share.
    """
    return call("recruitment", dict(locals()))


def stage_survival(
    folder: Folder | None = None,
    *,
    start: Series = REQUIRED,
    stages: Options = REQUIRED,
    title: str | None = None,
    stock: str | None = None,
    figures: Options | None = None,
    start_cv: float | None = None,
    years: Sequence[int] | None = None,
    zeros: str | float = "stop",
    knots: int = 4,
    least_share: float = 0.2,
    simulations: int = DEFAULT,
    test_replicates: int = DEFAULT,
    interval_replicates: int = DEFAULT,
    compare: Table | None = None,
    seed: int = 1,
    preview: bool = False,
    simulated: bool = False,
    stan: Options | None = None,
    **unknown: Any,
) -> Result:
    """Models survival through a chain of early stages, and tests whether the environment switches
    density dependence on.

    Args:
        folder: Where to keep the inputs and results. If absent, the analysis runs in memory.
        start: Abundance at the start of the first stage (eggs or spawners), by year class.
        stages: The stages in order, each under a name of your choice. Each begins with the last
            one's survivors.
        title: The analysis's heading in the report. If absent, its name.
        stock: The stock that it concerns. The report draws one picture of all analyses of a stock.
        figures: How figures are drawn. An analysis's settings go before the study's. A change
            redraws, and refits nothing.
        start_cv: The CV of that abundance's error. If absent, compensation is supported only if no
            error of any size could explain it, which is rare.
        years: First and last year class to fit. Others serve as independent years. If absent, all.
        zeros: What to do about a zero abundance: `stop`, treat it as `missing`, or a constant to
            add to every value of that series.
        knots: Knots of each smooth.
        least_share: The smallest share of years on either side of a threshold.
        simulations: Residual resamples in the chained simulation. Default: 1000; in a preview, 200.
        test_replicates: Permutations in the test of the threshold. Default: 499; in a preview, 39.
        interval_replicates: Bootstrap replicates of the threshold line. Default: 200; in a preview,
            20.
        compare: A table (model, quantity, value, and optionally note) of values to set beside the
            estimates.
        seed: Every job's random numbers derive from this and the job's name.
        preview: Uses the short preview defaults, skips the retry of fits that do not converge, and
            marks all results as a preview.
        simulated: Marks every figure, table and page as made from simulated data.
        stan: Settings that all Stan fits share.
    """
    return call("stage_survival", dict(locals()))
