# Small French fleets, 2011 to 2013, from the Institut des Actuaires' 2016 pricing game (CASdatasets).
# Its files are in the fleet_pg16 folder of the public data.
name: french-fleets
currency: EUR
policies:
  file: fleet_pg16/pg16trainpol.csv.gz
  exposure: Exposure
  account: PolicyID
  period: Year
claims:
  file: fleet_pg16/pg16trainclaim.csv
  join: [PolicyID, LicNb, Year, BeginDate, EndDate]
  amount: ClaimCharge
factors:
  VehiclAge: {}
  VehiclPower: {}
  Deduc: {}
  Area: {}
  BusinessType: {}
  FleetSizeCateg: {}
  FleetMgt: {}
  PolicyAgeCateg: {}
frequency:
  terms: [VehiclAge, VehiclPower, Deduc, Area, BusinessType, FleetSizeCateg, FleetMgt, PolicyAgeCateg]
severity:
  terms: [VehiclAge, Deduc]
