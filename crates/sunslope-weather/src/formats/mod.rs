//! The formats. Each has a file that says how it is known and what its names, units, marks and flags mean, and a line in
//! the list below.

mod aemet;
mod aisori;
mod anm;
mod apsim;
mod aquacrop;
mod bom;
mod cabo;
mod camels;
mod cf6;
mod cimis;
mod cma;
mod cumulus;
mod daymet;
mod dmi;
pub(crate) mod dssat;
mod dwd;
mod ecad;
mod eccc;
mod eklima;
mod epw;
mod era5;
mod fluxnet;
mod fmi;
mod geosphere;
mod ghcn;
mod gsod;
mod hungaromet;
mod iem;
mod imd;
mod imgw;
mod imo;
mod inmet;
mod inta;
mod jma;
mod kansas_mesonet;
mod kma;
mod knmi;
mod lcd;
mod lfl;
mod lvgmc;
mod madrid;
mod met_eireann;
mod met_malaysia;
mod meteo_france;
mod meteoblue;
mod meteostat;
mod meteoswiss;
mod midas;
mod monthly_summary;
mod mt_clim;
mod nasa_power;
mod ndbc;
mod nead;
mod neon;
mod nsrdb;
mod oklahoma_mesonet;
mod open_meteo;
mod open_weather;
mod pagasa;
mod pcse;
mod promice;
mod pvgis;
mod raws;
mod rclimdex;
mod rhessys;
mod rp5;
mod safran;
mod senamhi;
mod silo;
mod smet;
mod smhi;
mod sunslope;
mod surfrad;
mod swat;
mod swat2012;
mod tmy3;
mod toa5;
mod tutiempo;
mod uscrn;
mod visual_crossing;
mod weatherlink;
mod weewx;

use std::fmt;

use sunslope_files::Error;
use sunslope_files::text::Document;

use crate::dialect::Dialect;
use crate::sheet::Sheet;

macro_rules! formats {
    ($($(#[$doc:meta])* $format:ident = $dialect:path,)*) => {
        /// A kind of weather file.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $format,)*
        }

        impl Format {
            pub(crate) const ALL: &[Self] = &[$(Self::$format,)*];

            pub(crate) fn dialect(self) -> &'static Dialect {
                match self {
                    $(Self::$format => &$dialect,)*
                }
            }
        }
    };
}

formats! {
    /// Any other table.
    Table = Dialect::PLAIN,
    /// NOAA's GHCN-Daily, as CSV or `.dly`.
    Ghcn = ghcn::DIALECT,
    /// NOAA's Climate Reference Network: daily, hourly or every five minutes.
    Uscrn = uscrn::DIALECT,
    /// A single-pixel extract of Daymet.
    Daymet = daymet::DIALECT,
    /// A DSSAT `.WTH` file.
    Dssat = dssat::DIALECT,
    /// An APSIM `.met` file.
    Apsim = apsim::DIALECT,
    /// A CABO file, as WOFOST reads.
    Cabo = cabo::DIALECT,
    /// MT-CLIM's input, or its output as Biome-BGC reads it.
    MtClim = mt_clim::DIALECT,
    /// A daily FLUXNET file.
    Fluxnet = fluxnet::DIALECT,
    /// A point file of NASA POWER.
    NasaPower = nasa_power::DIALECT,
    /// A half-hourly or hourly file of FLUXNET or AmeriFlux.
    FluxnetSubDaily = fluxnet::SUB_DAILY,
    /// Spain's AEMET.
    Aemet = aemet::DIALECT,
    /// AquaCrop's `.Tnx` or `.PLU`.
    AquaCrop = aquacrop::DIALECT,
    /// Australia's Bureau of Meteorology.
    Bom = bom::DIALECT,
    /// The basin forcing of CAMELS.
    Camels = camels::DIALECT,
    /// California's CIMIS.
    Cimis = cimis::DIALECT,
    /// Germany's DWD.
    Dwd = dwd::DIALECT,
    /// The European Climate Assessment & Dataset.
    Ecad = ecad::DIALECT,
    /// Environment and Climate Change Canada.
    Eccc = eccc::DIALECT,
    /// An EnergyPlus weather file.
    Epw = epw::DIALECT,
    /// The Finnish Meteorological Institute.
    Fmi = fmi::DIALECT,
    /// GeoSphere Austria.
    GeoSphere = geosphere::DIALECT,
    /// NOAA's Global Surface Summary of the Day.
    Gsod = gsod::DIALECT,
    /// Hungary's HungaroMet.
    HungaroMet = hungaromet::DIALECT,
    /// Poland's IMGW.
    Imgw = imgw::DIALECT,
    /// The hourly files of Brazil's INMET.
    Inmet = inmet::DIALECT,
    /// The Japan Meteorological Agency.
    Jma = jma::DIALECT,
    /// The Kansas Mesonet.
    KansasMesonet = kansas_mesonet::DIALECT,
    /// The Korea Meteorological Administration.
    Kma = kma::DIALECT,
    /// The Netherlands' KNMI.
    Knmi = knmi::DIALECT,
    /// Bavaria's LfL.
    Lfl = lfl::DIALECT,
    /// Ireland's Met Éireann.
    MetEireann = met_eireann::DIALECT,
    /// Météo-France.
    MeteoFrance = meteo_france::DIALECT,
    /// Meteostat.
    Meteostat = meteostat::DIALECT,
    /// MeteoSwiss.
    MeteoSwiss = meteoswiss::DIALECT,
    /// The monthly climatological summary of WeatherLink, WeeWX and Cumulus.
    MonthlySummary = monthly_summary::DIALECT,
    /// NREL's National Solar Radiation Database.
    Nsrdb = nsrdb::DIALECT,
    /// Open-Meteo.
    OpenMeteo = open_meteo::DIALECT,
    /// PCSE's CSV or workbook, as WOFOST reads.
    Pcse = pcse::DIALECT,
    /// The hourly series and typical years of PVGIS.
    Pvgis = pvgis::DIALECT,
    /// A daily climate file of RHESSys.
    Rhessys = rhessys::DIALECT,
    /// Queensland's SILO.
    Silo = silo::DIALECT,
    /// MeteoIO's SMET.
    Smet = smet::DIALECT,
    /// Sweden's SMHI.
    Smhi = smhi::DIALECT,
    /// A table that `sunslope daily` wrote.
    Sunslope = sunslope::DIALECT,
    /// NOAA's SURFRAD.
    Surfrad = surfrad::DIALECT,
    /// A weather file of SWAT+.
    Swat = swat::DIALECT,
    /// NREL's TMY3.
    Tmy3 = tmy3::DIALECT,
    /// A Campbell Scientific logger's TOA5 table.
    Toa5 = toa5::DIALECT,
    /// Visual Crossing.
    VisualCrossing = visual_crossing::DIALECT,
    /// The export of Davis's WeatherLink.
    WeatherLink = weatherlink::DIALECT,
    /// Météo-France's SAFRAN reanalysis (SIM2).
    Safran = safran::DIALECT,
    /// meteoblue's history.
    Meteoblue = meteoblue::DIALECT,
    /// The daily summaries of remote automatic weather stations (RAWS), from the Western Regional Climate Center.
    Raws = raws::DIALECT,
    /// The open data of Denmark's DMI.
    Dmi = dmi::DIALECT,
    /// The archive of synoptic reports at rp5.ru.
    Rp5 = rp5::DIALECT,
    /// A gauge's file for ArcSWAT or QSWAT, or the `.pcp` or `.tmp` that SWAT2012 reads.
    Swat2012 = swat2012::DIALECT,
    /// The climate tables of Tutiempo.
    Tutiempo = tutiempo::DIALECT,
    /// A point's hours from ERA5, as the Climate Data Store's CSV.
    Era5 = era5::DIALECT,
    /// The airports' reports at the Iowa Environmental Mesonet.
    Iem = iem::DIALECT,
    /// OpenWeather's history in bulk.
    OpenWeather = open_weather::DIALECT,
    /// The US National Weather Service's monthly form F-6.
    Cf6 = cf6::DIALECT,
    /// The `NH` files of Argentina's INTA.
    Inta = inta::DIALECT,
    /// The Philippines' PAGASA.
    Pagasa = pagasa::DIALECT,
    /// The China Meteorological Administration.
    Cma = cma::DIALECT,
    /// The `dayfile.txt` of Cumulus.
    Cumulus = cumulus::DIALECT,
    /// The Icelandic Meteorological Office.
    Imo = imo::DIALECT,
    /// The Malaysian Meteorological Department.
    MetMalaysia = met_malaysia::DIALECT,
    /// The daily summaries of the Oklahoma Mesonet.
    OklahomaMesonet = oklahoma_mesonet::DIALECT,
    /// The input of RClimDex and Climpact, which Peru's SENAMHI also hands out.
    RClimDex = rclimdex::DIALECT,
    /// The monthly tables of Peru's SENAMHI.
    Senamhi = senamhi::DIALECT,
    /// MET Norway's eKlima.
    EKlima = eklima::DIALECT,
    /// The daily temperatures and precipitation of Russia's AISORI.
    Aisori = aisori::DIALECT,
    /// Latvia's LVĢMC.
    Lvgmc = lvgmc::DIALECT,
    /// The daily files of Madrid's network.
    Madrid = madrid::DIALECT,
    /// Romania's ANM.
    Anm = anm::DIALECT,
    /// The NEAD files of GC-Net and EnviDat.
    Nead = nead::DIALECT,
    /// The US National Data Buoy Center.
    Ndbc = ndbc::DIALECT,
    /// Greenland's PROMICE.
    Promice = promice::DIALECT,
    /// The archive table of WeeWX.
    WeeWx = weewx::DIALECT,
    /// The Met Office's MIDAS.
    Midas = midas::DIALECT,
    /// NOAA's Local Climatological Data.
    Lcd = lcd::DIALECT,
    /// The US National Ecological Observatory Network.
    Neon = neon::DIALECT,
    /// The India Meteorological Department.
    Imd = imd::DIALECT,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.dialect().name)
    }
}

/// The layout that a file with no header is taken to have, if it fits.
pub(crate) fn last_resort(document: &Document) -> Option<(Format, Result<Sheet, Error>)> {
    let of_mt_clim = mt_clim::headless(document).map(|sheet| (Format::MtClim, sheet));
    of_mt_clim
        .or_else(|| Some((Format::RClimDex, rclimdex::headless(document)?)))
        .or_else(|| Some((Format::Aisori, aisori::headless(document)?)))
}
