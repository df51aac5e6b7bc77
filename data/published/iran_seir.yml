title: Iran, SEIR
citation: Sahafizadeh and Khajeian, Int. J. Epidemiol. Res. 8(4):140-145, 2021
doi: 10.34172/ijer.2021.26

tables:
  table1:
    where: Table 1
    columns: {error: refitted, beta: refitted, mu: refitted, alpha: refitted}
    units: {error: people, beta: per day, mu: per day, alpha: per day}
    rows:
      days 200-291: [8723, 0.4417961174, 0.0453617361, 0.2030193035]
      days 291-324: [1970, 0.2067973824, 0.0469734264, 0.1122145214]
      days 324-352: [1120, 0.3219571380, 0.0434597342, 0.1519615433]
      days 352-391: [986,  0.3445013088, 0.0400032719, 0.1612623570]
      days 391-415: [3630, 0.2696158640, 0.0380529788, 0.1050200157]
      days 415-429: [1840, 0.3018346121, 0.0319721078, 0.1387626835]

text:
  nowruz_R: {what: Reproduction number over Nowruz, where: Abstract, kind: recomputed, value: 1.28}
  peak_size: {what: Active cases at the fourth peak under lockdown, where: Abstract, kind: recomputed, value: 516411}
  peak_date: {what: Day of the fourth peak under lockdown, where: Abstract, kind: date, value: 2021-05-02}
