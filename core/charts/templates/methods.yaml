# The one text of each method: the pages, the report and docs/methods.md are made from it.
# In a formula, _{x} is a subscript and ^{x} a superscript.
# A text that opens with <needs> is reported only where it applies. A need is the end of an input's path, which must
# be given and not 0, or path=choice. All needs must hold; a|b is either, and ! denies.
# The need "view" marks what only the further views of a page use.
loads:
  summary: These lines join the method of every study whose conditions hold such a load.
  equations:
  - ["<psd> A spectral density G gives the cycles through its moments; the narrow band has ν0 Rayleigh amplitudes a second",
     "m_{n} = ∫f^{n}·G df,   ν_{0} = √(m_{2}/m_{0}),   α_{2} = m_{2}/√(m_{0}·m_{4})"]
  assumptions:
  - >-
    <psd> A spectral density is that of a stationary Gaussian stress. It becomes 600 steps, cut at six standard deviations.
    On a wide band Dirlik's and Tovo-Benasciutti's methods can give 20% more life than rainflow counting.
  limits: []
durability:
  summary: >-
    Each simulated part draws its own S-N curve, load level and cycle rate, and its life follows from the
    damage sum over the block. A part that no step damages has an unlimited life and stays in the sample as censored.
  equations:
  - ["The S-N curve, with endurance limit σe, slope m and knee NG", "N = N_{G}·(σ_{e}/σ)^{m}"]
  - ["Life under a block of ν cycles, with step amplitudes σi and shares ti",
     "life = length · a_{p} · N_{G} / (ν · Σ t_{i}·(σ_{i}/σ_{e})^{m})"]
  - ["<damage_rule=serensen-kogaev !damage_sum !tests.model=line> The Serensen-Kogaev sum, kept between its floor and 1. ξ is the mean of σi/σmax over the cycles with σi ≥ σe/2",
     "a_{p} = (σ_{max}·ξ − σ_{e}/2) / (σ_{max} − σ_{e}/2)"]
  - ["<estimate> A steel part's curve from its ultimate strength σB and reduction factor K",
     "σ_{e} = (0.55 − 0.0001·σ_{B})·σ_{B}/K,   m = (5 + σ_{B}/80)/K,   K = (K_{σ}/K_{d} + 1/K_{F} − 1)/K_{v}"]
  - ["<view> Order statistics: a share p has failed, with mean Mk and sd Sk of lg life; z = Φ⁻¹(p) and h = φ(z)/p",
     "S = S_{k}/√(1 − z·h − h²),   M = M_{k} + h·S"]
  assumptions:
  - >-
    Conditions mix by their shares of the service, and nothing in one is rescaled. A block is relative: it is scaled
    to each regime's maximum amplitude, and has no means.
  - >-
    <conditions> A step's mean counts only through the chosen correction, σa + ψ·σm or σa/(1 − σm/σB). The load factor,
    with its scatter, multiplies the amplitudes and no mean.
  - >-
    The Serensen-Kogaev and Miner rules count only steps above σe. The elementary rule counts all with slope m,
    and Haibach's counts those at or below σe with slope 2m − 1. Only Serensen-Kogaev has ap below 1, unless you fix it.
  - A part keeps its load level for life, and the inputs are independent unless the curve's scatter is tied.
  - <view> The headline figures are empirical. The fits treat unlimited lives as censored at the longest finite one.
  limits:
  - The bounds cover sampling error, and the doubt left by any tests or field returns. Typed inputs and the model
    count as exact.
  - The order of the steps has no effect, and the endurance limit does not fall as damage grows.
  - Lives below 10⁴ cycles, and stresses that yield the part or its notch, are outside the range of the S-N curve. The verdict is then at best "cannot tell".
shaft:
  summary: >-
    Bending and torsion each give a partial life, as in the durability study. The curves differ only in how the
    two endurance limits and the two load levels are correlated, and all rest on the same random numbers.
  equations:
  - ["Each partial life, from its own block and S-N curve", "L = length · a_{p} · N_{G} / (ν · Σ t_{i}·(σ_{i}/σ_{e})^{m})"]
  - ["The interaction equation, solved by Halley's method. The weakest link is the shorter partial life instead",
     "(L/L_{σ})^{2/mσ} + (L/L_{τ})^{2/mτ} = 1"]
  - ["<combination=ellipse> The ellipse (Gough and Pollard), with u = σmax/σe for each component. L′ is the life under the block scaled by U/u, and the interaction equation joins the two partial lives. The safety factor is 1/U at the mean inputs",
     "U = √(u_{σ}² + u_{τ}²),   L = (U/u)^{m}·L′"]
  - ["A correlation ρ acts on the standard normal deviates behind the two inputs", "z_{τ} = ρ·z_{σ} + √(1 − ρ²)·z"]
  - ["<view> The lognormal construction: a share P(A) of lives is finite, with mean M and sd S of lg life",
     "R(t) = 1 − P(A)·Φ((lg t − M)/S)"]
  - ["<view> The product of partials, each built the lognormal way", "R = R_{σ}·R_{τ}"]
  - ["<section> From a drawing (GOST 25.504-82): the similarity θ of the notch, with relative stress gradient G, and the reduction K",
     "θ = π·d/(88.3·G),   K = (2·K_{t}/(1 + θ^{−ν}) + 1/K_{F} − 1)/K_{v}"]
  - ["<section> The section's S-N curve, with its knee at 2·10⁶ cycles. The limit is normal",
     "σ_{e} = σ₋₁/K,   m = (5 + σ_{B}/80)/K,   cov = √((0.1/(1 + θ^{ν}))² + cov_{heat}²)"]
  - ["<section> The equivalent amplitude of a moment M with stress ratio R, on a section of modulus W",
     "σ_{a} = M/W·[(1 − R)/2 + (ψ/K)·(1 + R)/2]"]
  - ["<gauge_diameter> The equivalent amplitude of a step that was found on a solid shaft of diameter dg and modulus Wg",
     "σ_{a} = W_{g}/W·[amplitude + (ψ/K)·|mean|]"]
  assumptions:
  - <conditions> A mean stress of either sign counts as tensile, in bending as in torsion.
  - >-
    <scatter=tied> With tied scatter, the slope is multiplied by σe/mean(σe), and the knee takes the deviate of σe.
    The formula in Krutitskiy's paper is lost, so this form is assumed.
  - If one partial life is unlimited, the shaft's life is the other.
  - <estimate|section> A curve that is estimated from strength or from a drawing has 0.6 of the bending limit in torsion.
  - <combination=ellipse> The ellipse takes the peaks of bending and torsion as coinciding, which is the safe side.
  - <section> A keyway and a typed Kt take the stress gradient of a groove. A bore changes only the section's modulus.
  limits:
  - <view> The product of partials ignores both correlation and interaction.
  - >-
    <!combination=ellipse> The interaction equation and the weakest link test each stress against its own limit alone. So the shaft
    meets only if it also meets by the ellipse.
  - >-
    <section> Kt of a shoulder or groove holds for r/t ≥ 0.03, d/D ≤ 0.98 and Kt ≤ 6. A keyway needs
    r/d from 0.005 to 0.04. A press fit, fretting and corrosion are not covered.
  - A peak that yields the section holds the verdict back, but no margin against yield is required.
  - The phase between bending and torsion is not modelled.
  - The bounds cover sampling error, and the doubt left by any tests or field returns. Typed inputs and the model
    count as exact.
weld:
  summary: >-
    The code's check sums Miner's damage over the required life on the detail's design curve, at the mean load and with
    the partial factor. Beside it, each weld has its own load level and its own place in the scatter above that
    curve, and the probability is integrated over both, with no sampling.
    The curves are those of EN 1993-1-9 (2005), the IIW recommendations (2016) and DNV-RP-C203 (2016).
  equations:
  - ["The range that meets the curve, from a step's range Δσi, the load factor f and a thickness t above 25 mm",
     "Δσ = γ_{Mf}·f·(t/25)^{k}·Δσ_{i}"]
  - ["<code=en-1993-1-9|code=iiw> The Eurocode and IIW: slope 3 through the category Δσc, then slope 5 from a knee at 5·10⁶ and 10⁷ cycles",
     "N = 2·10^{6}·(Δσ_{c}/Δσ)^{3},   N = N_{D}·(Δσ_{D}/Δσ)^{5}"]
  - ["<code=dnv-rp-c203> DNV: the longer life of two lines; one line of slope 3 in free corrosion", "N = max(a_{1}/Δσ^{3}, a_{2}/Δσ^{5})"]
  - ["The check, with ni cycles of each step in the required life L. The allowed sum is 1, 0.5 for IIW and 1/DFF for DNV",
     "D = Σ n_{i}/N_{i} ≤ D_{allowed},   design life = L·D_{allowed}/D"]
  - ["A weld's life, from L0 on the design curve with no partial factor and a sum of 1; u is standard normal",
     "life = L_{0}·10^{s·(z + u)}"]
  assumptions:
  - >-
    Stresses are nominal normal stresses at the detail, in ranges. Amplitudes are doubled, and means play no part,
    as for a joint that is left as welded.
  - >-
    The Eurocode's curve ends at 10⁸ cycles, and gives no damage if every range is below its knee. The other codes'
    curves have no cut-off. IIW's FAT 160 has a slope of 5, and no other class lasts longer than it.
    The factors act before a range's branch is chosen.
  - >-
    The scatter s = 0.2 is assumed, and so is the design curve's distance below the median, z standard deviations
    (2 for DNV, otherwise 1.645). They change the probability,
    and never the damage sum. A weld that passes its code but misses the first survival level is not cleared.
  limits:
  - >-
    <category> The codes' values come from public transcriptions, not from the standards. Check them against your own copy,
    above all the Eurocode's rule below the knee, and IIW's lower slope and allowed sum.
  - >-
    You choose the category from the code's tables of details. Shear curves, DNV's classes above D, hot-spot and notch
    stresses, misalignment and post-weld treatment are not included; an own curve can stand in.
  - <code=en-1993-1-9> The Eurocode's rule below the knee makes the damage jump where the highest range crosses it.
crack:
  summary: >-
    A crack appears after the initiation life, grows by its law, and breaks the part in the first cycle whose peak
    takes it to the toughness or, where the strength is given, outside the failure assessment diagram. Each part
    draws its initial size, growth constants, toughness and strength once.
  equations:
  - ["<initiation.method=lognormal !part.tests> Initiation, after Berezin and Poroshin: lognormal about the life at the mean inputs", "sd(ln L) = m·cov(σ_{e})"]
  - ["Stress intensity, with a in metres", "K = σ·Y(a)·√(πa)"]
  - ["<kind=surface> A surface crack, after Newman and Raju. Its depth and length grow by the K of the deepest and the surface point.
      s is the share of bending, and M is 1 except at a weld toe", "K = σ·((1 − s)·M_{t} + s·H·M_{b})·Y(a/t, a/c, c/W)·√(πa)"]
  - ["<!growth.steel> Paris' law, averaged over the cycles whose ΔK exceeds the threshold", "da/dN = C·E[ΔKⁿ]"]
  - ["<walker> Walker's law takes this for ΔK, also against the threshold. Below R = 0 it is the peak's K",
     "ΔK/(1 − R)^{1−γ},   R = K_{min}/K_{max}"]
  - ["<growth.steel> A steel's law, from BS 7910. Both A are lognormal, and share one deviate",
     "da/dN = E[min(A_{1}·ΔK^{m₁}, A_{2}·ΔK^{m₂})]"]
  - ["<growth.strength> The failure assessment diagram, BS 7910 option 1, at either point. Ks is the residual stress's K, and ρ its
      interaction with yielding", "(K + K_{s})/K_{c} + ρ ≥ f(L_{r}),   or L_{r} = σ_{ref}/σ_{Y} ≥ (σ_{Y} + σ_{U})/2σ_{Y}"]
  - ["<growth.strength> Its line up to Lr = 1, with E = 207,000 MPa",
     "f = (0.3 + 0.7·exp(−μ·L_{r}⁶))/√(1 + L_{r}²/2),   μ = min(0.001·E/σ_{Y}, 0.6)"]
  - ["<growth.strength> Its line beyond", "f = f(1)·L_{r}^{(N−1)/2N},   N = 0.3·(1 − σ_{Y}/σ_{U})"]
  - ["The hazard of a cycle with a random peak. The part breaks where ∫ h dN passes a unit exponential draw",
     "h = −ln(1 − P(the peak breaks the part))"]
  - ["<inspection> The chance that an inspection finds a crack of depth a", "Φ(ln(a/a_{50})/β),   β = ln(a_{90}/a_{50})/Φ⁻¹(0.9)"]
  - ["<kind=rib> The rib's Y, from the energy that a 3D finite-element model releases", "K = √(E·G)"]
  assumptions:
  - Cycles are independent draws from the mixture of conditions, and inspections are independent of each other.
  - >-
    The mean stress adds to each step's own. Means act on failure, on growth by Walker's law or by the tensile part,
    and on initiation only through its mean-stress correction.
  - >-
    <residual_stress> The residual stress is uniform and never relaxes. Its K is that of tension, with the toe's factor, in failure and
    in the stress ratio. A rib, a table and a constant Y give it the load's own Y.
  - <inspection> Inspections keep the fleet's schedule, so a new part has its first one after one interval.
  - >-
    <assessment> A found crack has its measured size, with the scatter that is given, and the same laws of growth and toughness as
    any other. That it has not yet broken the part is given no credit.
  - <assessment> The time to inspect it by is the longest service at which the upper 95% bound of its risk meets the target.
  limits:
  - >-
    No retardation after overloads, short-crack effects or ductile tearing. Plastic collapse is checked in tension
    alone. Without the strengths, the study must also meet as a mild steel.
  - >-
    <kind=bar-tension|kind=bar-bending|kind=rib> Collapse takes the crack's front as straight. The ligament is a plastic hinge in tension,
    and elastic in bending.
  - <kind=edge-tension> The strip is free to bend, in collapse as in K.
  - <kind=constant|kind=table> The section is not known, so collapse is judged by the gross stress.
  - >-
    A crack that leaves the range of its Y counts as a fracture.
  - <kind=surface> A surface crack's Y holds for a/t ≤ 0.8, a/c ≤ 2 and 2c/W ≤ 0.5.
  - <kind=bar-tension|kind=bar-bending> A bar's Y is Forman and Shivakumar's, and is used up to 60% of the diameter.
  - <kind=edge-tension|kind=edge-bending|kind=centre> A strip's Y is used up to 95% of its section.
  - <kind=table> A table of Y is used up to its last length.
  - <kind=rib> The rib's Y is used through the rib, to at most 80% of the depth.
  - >-
    <growth.steel|growth.strength|site=weld-toe|kind=bar-bending> BS 7910's constants come from public transcriptions, not from the standard: check them against your own copy. The
    toe's factors, the steels' scatter and the bar in bending have one source each. The steels' laws have no threshold
    unless one is given, and the diagram has no yield plateau.
  - >-
    <kind=rib> The rib's crack front is straight. Below a/H = 0.05, Y runs to the shallow-crack limit of 1.1215. For a rib as
    thick as it is deep, √(E·G) is up to 4% below the plane-strain K.
  - The bounds cover sampling error, and the doubt left by any tests or field returns. Typed inputs and the model
    count as exact.
frame:
  summary: >-
    The stress is a narrow-band Gaussian process whose standard deviation d follows a Weibull law, so the life is
    inverse Weibull. The scatter of strength is integrated by quadrature, and the figures have no sampling error.
  equations:
  - ["The load", "P(D ≤ d) = 1 − exp(−(d/d_{Π})^{α}/α)"]
  - ["The part's endurance limit", "S = σ₋₁·(1 − ν·ψ)/k_{e},   k_{e} = 1 + q·(k_{t} − 1)"]
  - ["Life at a given d, with a year of 365.25 days", "T = T_{0}·(S/d)^{s},   T_{0} = T_{e}·N_{0} / (2^{s/2}·Γ(1 + s/2))"]
  - ["The failure probability, which is then averaged over σ₋₁, ke and ψ",
     "F(t | S) = exp(−(S/d_{Π})^{α}/α · (t/T_{0})^{−α/s})"]
  - ["<fleet> Frames that crack within a year, among n uncracked ones of age t", "n·(1 − R(t + 1)/R(t))"]
  assumptions:
  - Each frame keeps one value of d for life, and every cycle does damage.
  - The factor after Te·N0 is assumed, since the formula in Volkov and Petrova's paper is lost.
    It is that of Rayleigh amplitudes.
  - On each curve, the inputs that do not yet scatter stay at their means.
  limits:
  - Every life is proportional to the effective period, which Volkov and Petrova do not give. The presets calibrate it.
  - The long tail of lives comes from the lightest loads, and lies far beyond any experience.
mill:
  summary: >-
    A rotor drives two rolls through elastic spindles, and the rolling torque comes on as the strip bites.
    The motion is solved exactly between the moments at which a backlash opens or closes.
  equations:
  - ["Bite angle and bite time, at speed ω₀ and acceleration ε",
     "α = arccos(1 − Δh/D),   t_{b} = k·(√(ω₀² + 2εα) − ω₀)/ε,   or k·α/ω₀"]
  - ["The rise of the rolling torque", "min(t/t_{b}, 1),   or 1 − exp(−t/(lag·t_{b}))"]
  - ["The twist of each spindle. Without a rotor inertia the last term vanishes",
     "φ″ = (M(t) − M_{c})/J + (ΣM(t) − ΣM_{c})/J_{r}"]
  - ["The spindle's torque in contact; it is 0 within the backlash g", "M_{c} = c·(φ − g) + 2ζ·√(cJ)·φ′"]
  - ["One undamped mass of period T under a linear rise, with λ = tb/T", "dynamic factor = 1 + |sin πλ|/(πλ)"]
  - ["The load parameter, with T₁ the lowest natural period; beyond 5 the bite is static", "λ = t_{b}/T₁"]
  - ["Shear stress in a solid spindle", "τ = 16·M/(π·d³)"]
  assumptions:
  - The dynamic factor is the peak elastic torque over the steady torque.
  - The backlash starts fully open, and the motor's torque matches the rolling torque at all times.
  - <records> Torque records are fitted by least squares for the start, the bite time, the steady torques and the zeros. Where they
    reject the study's drive, its stiffness, damping, backlash and rotor are fitted too. The bounds cover the records' noise.
  - The duration is the least length of the run. The ringing is watched for ten periods or more after the bite, and that time is
    doubled until its later half has no peak that is 0.1% higher. If the duration misses a peak, the longer run is used.
  - A pass's block is the rainflow count of the stress, from rest back to rest. Ranges below 0.1% of the largest are left out.
  - A pass is followed until its ringing is below 1% of the peak, unless that adds under 0.1% to the damage at a slope of 3.
    Ringing that does not die away is cut at the end of the run, with a blocking finding.
  limits:
  - <records> Records give an exponential rise's time constant, so its bite time rests on the lag. A gauge's scale is taken as true.
  - The strip does not couple the rolls, and the ringing after it leaves is not counted.
  - The block holds amplitudes without a mean-stress correction. Use it with a shear S-N curve for pulsating stress.

life:
  summary: >-
    Weibull and lognormal laws are fitted to the lives by maximum likelihood, with run-outs, intervals and late entry.
    Bounds are profile likelihood. Where failures have modes, each is also fitted with the others as run-outs.
  equations:
  - ["The Weibull law, of shape β and scale η", "R(t) = exp(−(t/η)^{β})"]
  - ["<!shape> The lognormal law", "R(t) = Φ((μ − ln t)/σ)"]
  - ["<modes> Failure modes together", "R(t) = R_{1}(t)·R_{2}(t)·…"]
  - ["<forecast> Failures to expect among survivors of ages t, within h", "Σ [1 − R(t + h)/R(t)]"]
  assumptions:
  - The parts are alike, and their removal or the end of their test says nothing of the life that they had left.
  - <forecast> A forecast takes every run-out as still in service for the whole of h, and counts no failure of a replacement.
  - <forecast|modes> A forecast's bounds are those of the count itself, averaged over 4,096 parameter sets from the likelihood, with a prior flat
    in μ/σ and ln σ. The same sets give the bounds of the combined modes.
  - <modes> Modes act independently, and each is Weibull. One with under three failures takes the shape of all failures together.
  limits:
  - Bounds take the law for granted. Far from the data, the choice of law matters more than they show.
  - <modes> A part found failed by another mode within an interval counts as a run-out at its middle.

sn:
  summary: >-
    A straight line in logarithms is fitted by maximum likelihood, with run-outs censored. Where the run-outs call for it,
    so is a curve with a knee and a random endurance limit. Bounds are profile likelihood.
  equations:
  - ["The straight line, with ε standard normal", "ln N = b − m·ln S + σ·ε"]
  assumptions:
  - Lives at one stress are lognormal, with the same scatter at every stress.
  - Stresses are amplitudes. Ranges were halved when the table was read.
  limits:
  - The curve holds for the specimens' size, finish and mean stress, and within the stresses tested.

staircase:
  summary: The mean and the standard deviation of the fatigue strength follow from the rarer outcome, by Dixon and Mood.
  equations:
  - ["The mean, from the mean level of the rarer outcome and the step d: minus for failures, plus for run-outs", "mean level ∓ d/2"]
  - ["The standard deviation, from the variance v of that outcome in steps; 0.53·d where v is under 0.3", "1.62·d·(v + 0.029)"]
  assumptions:
  - The strength is normal, and the levels are evenly spaced.
  limits:
  - A mean needs about 15 specimens, and a standard deviation about 30.

paris:
  summary: >-
    Each specimen's constants are fitted by least squares to its secant rates, or to its lengths where the readings are about as
    close as their noise. Their scatter is that between the specimens.
  equations:
  - ["Paris' law, in m/cycle and MPa·√m", "da/dN = C·ΔK^{n}"]
  assumptions:
  - The load range of each specimen is constant.
  - Between specimens, lg C and n are jointly normal.
  limits:
  - Rates near the threshold or near fracture bend away from the law, and are fitted all the same.
