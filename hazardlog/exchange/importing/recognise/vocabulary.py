"""What people write above their columns. Word order, number, accents and the words of `FILLERS` don't matter.

A concept is a field's name, or a kind of column whose field depends on its cells and its neighbours.
"""

FILLERS = """of, the, a, an, to, for, and, or, in, on, s, n, e, en, x, potential, possible, identified, main, brief,
short, detailed, associated, related, relevant, estimated, assessed, credible, foreseeable, reasonably, specific, worst,
case, unique, primary, what, are, is, de, du, des, d, l, la, le, les, et, ou, potentiel, potentielle, der, die, das,
zur, und, mogliche, potenzielle, potentielle, del, moglicher, mogliches, mogl, potenzieller, potentieller, ermittelte,
erkannte, identifizierte, identifie, identifiee, eventuel, eventuelle"""

# The columns that can give a sheet its title, the best first, and the concept of each when another is chosen.
TITLES = (
    (
        "title",
        "custom",
        """hazard title, hazard name, hazard summary, risk title, risk name, title, titre, intitule, intitule danger,
        intitule risque, libelle danger, libelle risque, nom danger, titel, gefahrdungstitel, kurzbeschreibung,
        bezeichnung gefahrdung, gefahrdungsbezeichnung, gefahrdungsname, risikobezeichnung""",
    ),
    (
        "situation",
        "description",
        """hazardous situation, hazardous condition, hazardous state, hazard situation, dangerous situation,
        unsafe condition, situation dangereuse, gefahrdungssituation, gefahrliche situation, situacion peligrosa""",
    ),
    (
        "hazard",
        "custom",
        """hazard, system hazard, safety hazard, system level hazard, hazard risk, hazard threat, hazard aspect,
        significant hazard, subsystem hazard, can go wrong, could go wrong, danger, phenomene dangereux,
        danger risque, gefahrdung, gefahr, systemgefahrdung, peligro, pericolo, gevaar, perigo""",
    ),
    (
        "hazard description",
        "description",
        """hazard description, hazard desc, hazard details, hazard statement, hazard definition, hazard scenario,
        describe hazard, hazard identification, hazard risk description, hazardous event description,
        hazardous situation description, description danger, description situation dangereuse,
        gefahrdungsbeschreibung, beschreibung gefahrdung, gefahrenbeschreibung, descripcion peligro""",
    ),
    (
        "event",
        "accidents",
        """hazardous event, hazard event, top event, undesired event, unwanted event, undesirable event,
        dangerous event, evenement dangereux, evenement indesirable, gefahrdungsereignis, unerwunschtes ereignis""",
    ),
    (
        "failure mode",
        "causes",
        """failure mode, failure mode fm, failure mode cause, failure, functional failure, failure condition,
        failure description, failure mode description, fault, fault mode, malfunction, malfunctioning behaviour,
        malfunctioning behavior, unsafe control action, mode defaillance, defaillance, fehlerart, fehler, fehlermodus,
        ausfallart, fehlfunktion, ausfallmodus, fehlermoglichkeit, modo fallo, modo falla, modo falha""",
    ),
    ("deviation", "custom", "deviation, deviation description, what if, derive, ecart, abweichung, desviacion"),
    (
        "risk description",
        "description",
        """risk description, risk statement, risk event, risk scenario, risk details, description risque,
        risikobeschreibung, beschreibung risiko, descripcion riesgo""",
    ),
    ("feared event", "causes", "feared event, evenement redoute, evenement redoute er"),
    ("problem", "custom", "problem, threat, concern, safety concern, safety issue, probleme, menace, bedrohung"),
    ("name", "custom", "name, summary, nom, libelle, bezeichnung"),
    (
        "scenario",
        "description",
        "scenario, accident scenario, scenario description, event, event description, evenement, szenario, ereignis",
    ),
    (
        "description",
        "description",
        "description, desc, details, text, descriptif, beschreibung, descripcion, descrizione, omschrijving",
    ),
)

CONCEPTS = {
    "reference": """hazard id, hazard no, hazard number, hazard ref, hazard reference, hazard #, hazard identifier,
        hazard code, haz id, hazid, hz id, hazard ref no, hazard log id, hazard log no, hazard log ref, hazard nr,
        hazard id no, hazard id #, risk id, risk no, risk number, risk ref, risk #, failure mode id, failure id,
        issue key,
        fmea id, fmea no, fm id, he id, hazardous event id, pha no, pha id, id danger, no danger, ref danger, id risque,
        no risque, gefahrdungs id, gefahrdungs nr, gefahrdungsnummer, risiko id, risiko nr""",
    "number": """id, no, nr, num, number, #, identifier, identification number, id no, id #, id number, item no, item #,
        item number, serial, serial no, sr no, sl no, s/n, ser, uid, key, code, index, entry, line no, ref no, ref #,
        ref id, reference no, reference number, numero, identifiant, repere, nummer, lfd nr, kennung, pos""",
    "ref": "ref, reference, referenz",
    "opened_on": """date opened, opened, open date, date raised, raised, date identified, date created, created,
        creation date, date added, date entered, entry date, date logged, date recorded, date reported,
        identification date, date ouverture, date creation, ouvert, erfasst am, erstellt am, eroffnet am,
        erfassungsdatum, erstelldatum, aufgenommen am, angelegt am""",
    "date": "date, datum, fecha",
    "due_on": """due, due date, due by, target date, deadline, by when, when, target completion date, action due date,
        target closure date, echeance, date echeance, delai, date limite, termin, frist, fallig, fallig am,
        bis wann""",
    "subsystem": """subsystem, sub system, system subsystem, component, equipment, element, system element, asset,
        item function, item component, component name, part, part name, assembly, module, node, hazop node, study node,
        sous systeme, composant, equipement, organe, noeud, teilsystem, komponente, bauteil, baugruppe,
        focus element, systemelement, knoten, subsistema, componente""",
    "system": "system, item, unit, systeme, anlage, sistema",
    "context": """function, process, process step, process function, step, job step, task, task step, activity,
        task activity, basic job steps, sequence basic job steps, work activity, operation, location, area,
        control action, fonction, etape, tache, activite, funktion, prozessschritt, tatigkeit, arbeitsschritt,
        arbeitsbereich, unite travail""",
    "guideword": "guideword, guide word, keyword, mot guide, mot cle, leitwort",
    "parameter": "parameter, process parameter, attribute, parametre",
    "operating_mode": """operating mode, operational mode, mode operation, mode, phase, operating phase, mission phase,
        flight phase, mode exploitation, mode fonctionnement, betriebsart, betriebsmodus, betriebszustand""",
    "causes": """cause, root cause, hazard cause, cause description, causal factor, failure cause, cause mechanism,
        cause mechanism failure, initiating event, trigger, trigger event, triggering event, contributing factor,
        sequence events, cause defaillance, evenement initiateur, ursache, fehlerursache, ausfallursache, ausloser,
        gefahrdungsursache, causa, oorzaak""",
    "causes.entity": "dangerous entity, hazardous element, entite dangereuse, element dangereux, gefahrenquelle",
    "accidents": """accident, mishap, harm, effect, end effect, system effect, global effect, final effect,
        failure effect, hazard effect, effect system, outcome, loss, accident consequence, hazard consequence,
        consequence description, impact description, effet, effet systeme, effet global, unfall, folge, auswirkung,
        fehlerfolge, fehlerauswirkung, konsequenz, consecuencia, efecto, conseguenza, gevolg""",
    "consequence": "consequence, impact",
    "accidents.damage": "damage, injury, dommage, degat, schaden",
    "mitigation": """mitigation, risk mitigation, hazard mitigation, mitigation description, mitigation strategy,
        mitigation plan, mitigation summary, risk treatment, treatment, risk response, risk reduction, resolution,
        attenuation, traitement, risikominderung, mitigacion""",
    "measures": """measure, control, control measure, risk control, risk control measure, hazard control, safeguard,
        barrier, countermeasure, safety measure, mitigation measure, preventive measure, protective measure,
        risk reduction measure, safety requirement, safety goal, safety constraint, precaution, recommendation,
        recommended action, corrective action, preventive action, action, action required, action taken,
        further action, compensating provision, protection, prevention, defence, mesure, mesure prevention,
        mesure protection, mesure reduction risque, mesure securite, exigence securite, barriere, parade,
        recommandation, massnahme, schutzmassnahme, gegenmassnahme, sicherheitsmassnahme, vermeidungsmassnahme,
        abstellmassnahme, sicherheitsanforderung, empfehlung, medida, misura, maatregel""",
    "no_mitigation_reason": "no mitigation reason, reason why no mitigation needed, why no mitigation needed",
    "references": """document, reference document, referenced document, evidence, closure evidence,
        verification evidence, supporting document, document reference, preuve, nachweis, dokument, verweis""",
    "assumptions": "assumption, hypothese, annahme",
    "assignee": """assignee, assigned, owner, hazard owner, risk owner, responsible, responsible person, responsibility,
        responsible party, actor in charge, in charge, actionee, action by, by whom, responsable, pilote,
        verantwortlich, verantwortlicher, zustandig, bearbeiter, verantw, porteur""",
    "group": "responsible group, responsible team, responsible department, department, service responsable, abteilung",
    "exposed_groups": "exposed group, persons at risk, people at risk, groupe expose, betroffene personen",
    "found_by": "how found, how it was found, found by, identification method, hazard origin, origin, herkunft",
    "tags": "tag, label, etiquette, schlagwort",
    "status": """status, hazard status, risk status, state, open closed, closed, date closed, closure date,
        closure status, statut, etat, bearbeitungsstand, estado""",
    "severity": """severity, sev, severity level, severity category, severity class, severity rating, severity score,
        severity rank, severity ranking, hazard severity, risk severity, mishap severity, accident severity,
        severity harm, consequence severity, consequence rating, consequence level, consequence score,
        consequence category, impact rating, impact level, impact score, seriousness, gravity, gravite, severite,
        niveau gravite, schwere, schweregrad, schadensausmass, schadensschwere, schadenshohe, ausmass, bedeutung,
        gefahrenstufe, severidad, gravedad, gravita, ernst, grav""",
    "frequency": """frequency, freq, likelihood, likeliness, probability, prob, occurrence, occ, occur, chance,
        frequency level, frequency category, frequency rating, likelihood rating, likelihood level, likelihood score,
        probability level, probability rating, probability score, occurrence rating, probability occurrence,
        frequency occurrence, likelihood occurrence, probability harm, hazard frequency, hazard probability,
        risk likelihood, risk probability, frequence, probabilite, vraisemblance, frequence occurrence,
        probabilite occurrence, haufigkeit, wahrscheinlichkeit, eintrittswahrscheinlichkeit, auftreten,
        auftretenswahrscheinlichkeit, eintrittshaufigkeit, probabilidad, frecuencia, probabilita, kans,
        proba""",
    "rate": "rate, hazard rate, taux, gefahrdungsrate",
    "risk": """risk, risk class, risk level, risk rating, risk category, risk ranking, risk rank, risk classification,
        risk index, hazard risk index, hri, mri, rac, risk assessment code, risk code, risk assessment, risk score,
        risk acceptability, acceptability, tolerability, criticality, rating, risque,
        niveau risque, classe risque, criticite, acceptabilite, risiko, risikoklasse, risikostufe, risikokategorie,
        risikobewertung, risiko stufe, riesgo, rischio, risico""",
    "justification": "justification, rationale, reasoning, begrundung",
    # These have no field, but show that a row is a header, and are not to be taken for the words above.
    "detection": """detection, det, detectability, detection method, failure detection, rpn, risk priority number,
        local effect, next higher effect, next higher level effect, effet local, ipr, entdeckung, rpz,
        entdeckungsmassnahme, entdeckungswahrscheinlichkeit""",
    "custom": """comment, remark, note, type, category, hazard type, hazard category, score, priority, exposure,
        controllability, asil, sil, thr, verification, source, hazard source, author, raised by, who might be harmed,
        commentaire, remarque, observation, bemerkung, kommentar, anmerkung""",
}

# A letter is a rating only beside one of the other kind.
LETTERS = {"severity": "s, c, g, i, b", "frequency": "l, p, f, o, w, a, h, ew", "risk": "r, rr"}

# For a heading that is none of the above, the first of these that it has a word or phrase of.
KEYWORDS = (
    (
        "custom",
        """id, no, ref, reference, number, #, nr, owner, date, status, type, category, by, who, comment, note,
        verification, verified, effectiveness, cost, tolerable, thr, detection, detect, local, responsible, implemented,
        count, total, link, method, complete, completed, source, group, controllability, log, register, analysis,
        parent, inspection frequency, test frequency, testing frequency, monitoring frequency, maintenance frequency,
        review frequency, audit frequency, check frequency, sample frequency, frequence inspection,
        frequence maintenance, frequence surveillance""",
    ),
    ("justification", "justification, rationale, begrundung"),
    ("severity", "severity, gravite, schwere, schadensausmass"),
    ("frequency", "likelihood, probability, frequency, occurrence, probabilite, frequence, haufigkeit"),
    ("mitigation", "mitigation, mitigate, mitigating"),
    (
        "measures",
        """control, measure, safeguard, barrier, action, recommendation, precaution, constraint, prevention, mesure,
        massnahme""",
    ),
    ("causes", "cause, causal, triggering, initiating, causant, ursache"),
    ("accidents", "consequence, effect, impact, accident, harm, effet, folge, auswirkung"),
    ("failure mode", "failure mode, mode defaillance, malfunction, fehlerart"),
    ("event", "hazardous event"),
    ("hazard", "hazard, danger, gefahrdung"),
    ("risk description", "risk description, risk scenario, risk statement"),
    ("deviation", "deviation, what if"),
)
# A German compound means what its last part does.
ENDINGS = "massnahme, ursache, auswirkung, gefahrdung"
# What makes a heading that of an ID, as in “UCA no.”
ID_WORDS = "id, no, nr, ref, reference, number, nummer, #"

STAGES = {
    "initial": """initial, inherent, before, pre, prior, unmitigated, uncontrolled, untreated, without, original, raw,
        gross, baseline, init, brut, avant, sans, initiaux, vor, vorher, ohne, brutto, anfanglich, inicial""",
    "residual": """residual, after, post, mitigated, controlled, treated, with, final, revised, new, net, remaining,
        resulting, results, res, residuel, residuelle, nette, apres, avec, nach, nachher, mit, netto, rest,
        verbleibend, neu""",
    "target": "target, cible, ziel",
    "current": "current, existing, actuel, actuelle, aktuell",
}
# Compounds and abbreviations that hold a stage.
COMPOUNDS = {
    "restrisiko": "rest risiko",
    "nettorisiko": "rest risiko",
    "bruttorisiko": "initial risiko",
    "anfangsrisiko": "initial risiko",
    "ausgangsrisiko": "initial risiko",
    "imri": "initial mri",
    "fmri": "final mri",
    "ihri": "initial hri",
    "rhri": "residual hri",
}

LOG_NAMES = """hazard, log, register, risk, fmea, fmeca, dfmea, pfmea, hazop, hazid, hara, pha, sha, fha, jsa, analysis,
    worksheet, apr, amdec, danger, risque, registre, gefahrdung, gefahrdungslogbuch, risiko, risikoanalyse"""
# Lists that are kept beside a log and repeat its hazards, unless the name has a word of `SUBJECTS` too.
COMPANION_NAMES = "action, measure, control, mitigation, requirement, recommendation, mesure, massnahme"
SUBJECTS = "hazard, risk, danger, risque, gefahrdung, risiko"
ASIDE_NAMES = """cover, history, revision, change, legend, key, lookup, list, matrix, instruction, guidance, guide,
    readme, example, sample, template, summary, dashboard, definition, criteria, archive, old, backup, copy, legende,
    historique, exemple, deckblatt, historie, beispiel, vorlage"""
