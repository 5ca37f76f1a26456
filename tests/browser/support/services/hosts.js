// Where the services live, without "https://".

export const NCES = "nces.ed.gov/opengis/rest/services";
export const NCES_ONLINE = "services1.arcgis.com/Ua5sjt3LWTPigjyD/arcgis/rest/services";
export const TIGERWEB = "tigerweb.geo.census.gov/arcgis/rest/services/TIGERweb";
export const TILES = "tile.openstreetmap.org";
export const ESRI = "services.arcgis.com/P3ePLMYs2RVChkJx/arcgis/rest/services";
export const URBAN = "educationdata.urban.org";
export const PHOTON = "photon.komoot.io";
export const OWN_ARCGIS = "gis.example.org/arcgis/rest/services";
export const OWN_SOCRATA = "data.example.org";
