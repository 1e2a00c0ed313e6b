"""Headers in the manner of common worksheets. Each column is `heading > a cell > the field that it should get`."""

import pytest

from hazardlog.exchange.importing.recognise import vocabulary
from hazardlog.exchange.importing.recognise.headings import meaning
from tests.layouts.tables import read

LAYOUTS = {
    "military PHA": """No. > PHA-1 > reference; Hazard > Brake fails to apply > title; Causes > Valve sticks > causes;
        Effects > Collision > accidents; Mode > Service > operating_mode; IMRI > 1D > initial.index;
        Recommended Action > Second valve > measures; FMRI > 1E > residual.index; Comments > See test > custom;
        Status > Open > status""",
    "railway hazard record": """Hazard Ref > HR/12 > reference; Origin > HAZID workshop > found_by;
        Hazard Description > Wrong side door release > description; Additional information > At depots > custom;
        Actor in charge > Supplier > assignee; Safety Measure(s) > Beacon > measures;
        Used Risk Acceptance Principle > Code of practice > custom; Exported > No > custom; Status > Open > status""",
    "automotive FMEA": """Item / Function > Brake hose > subsystem; Potential Failure Mode > Leak > title;
        Potential Effect(s) of Failure > Longer stop > accidents; Sev > 9 > initial.severity; Class > CC > custom;
        Potential Cause(s)/ Mechanism(s) of Failure > Chafing > causes; Occur > 3 > initial.frequency;
        Current Design Controls > Rig test > measures; Detec > 4 > custom; R.P.N. > 108 > custom;
        Recommended Action(s) > Sleeve > measures; Responsibility & Target Completion Date > Design, May > custom;
        Actions Taken > Sleeve added > measures; Sev > 9 > residual.severity; Occ > 1 > residual.frequency;
        Det > 4 > custom; RPN > 36 > custom""",
    "FMEA in letters": """# > 1 > reference; Process Step > Crimp > custom;
        Failure Mode & Mechanism > Loose pin > title;
        Effect > Open circuit > accidents; S > 7 > initial.severity; Cause > Worn die > causes;
        O > 2 > initial.frequency; Controls > Pull test > measures; D > 3 > custom; RPN > 42 > custom""",
    "FMECA": """Identification Number > 1.1 > reference; Item/Functional Identification > Relay > subsystem;
        Function > Cuts traction > custom; Failure Modes and Causes > Welded contact > title;
        Mission Phase/Operational Mode > Running > operating_mode; Local Effects > Stays closed > custom;
        Next Higher Level > No cut-off > custom; End Effects > Overspeed > accidents;
        Failure Detection Method > Read-back > custom; Compensating Provisions > Second relay > measures;
        Severity Class > II > initial.severity; Remarks > None > custom""",
    "HAZOP": """Node > Feed line > subsystem; Guide Word > More > custom; Parameter > Flow > custom;
        Deviation > High flow > title; Possible Causes > Valve open > causes; Consequences > Overfill > accidents;
        Existing Safeguards > Level trip > measures; S > 3 > initial.severity; L > 2 > initial.frequency;
        RR > 6 > custom; Recommendations > Add alarm > measures; Action By > Process > assignee""",
    "HARA": """HE-ID > HE-001 > reference; Function > Steering > custom; Malfunction > Torque too high > causes;
        Operational Situation > Motorway > custom; Hazardous Event > Vehicle leaves its lane > title;
        S > S3 > custom; E > E4 > custom; C > C3 > custom; ASIL > D > custom; Safety Goal > Limit torque > measures""",
    "medical device": """Risk ID > R1 > reference; Hazard > Electrical energy > custom;
        Foreseeable sequence of events > Cable frays > causes; Hazardous Situation > User touches a live part > title;
        Harm > Shock > accidents; Severity of harm > 4 > initial.severity; Probability of occurrence > 2 >
        initial.frequency; Risk Control Measure > Strain relief > measures; Verification of risk control > T-4 > custom;
        Residual Severity > 4 > residual.severity; Residual Probability > 1 > residual.frequency""",
    "clinical log": """No. > 1 > reference; Date Added > 2025-01-20 > opened_on; Hazard Name > Wrong record > title;
        Hazard Description > Another patient is shown > description; Potential Clinical Impact > Wrong dose > accidents;
        Possible Causes > Stale cache > causes; Existing Controls > Banner > measures; Consequence > Major >
        initial.severity; Likelihood > Low > initial.frequency; Risk > 3 > custom;
        Additional Controls > Purge > measures; Consequence > Major > residual.severity;
        Likelihood > Very low > residual.frequency; Risk > 2 > custom; Owner > Clinical lead > assignee""",
    "workplace assessment": """What are the hazards? > Trailing cables > title;
        Who might be harmed and how? > Staff may trip > custom;
        What are you already doing to control the risks? > Covers > measures;
        What further action do you need to take to control the risks? > Reroute > measures;
        Who needs to carry out the action? > Foreman > custom; Done > No > custom""",
    "risk register": """Ref > R-7 > reference; Date Raised > 14 Apr 2025 > opened_on; Category > Technical > custom;
        Risk > Radio coverage has gaps > title; Impact > High > initial.severity;
        Likelihood > Low > initial.frequency; Risk Level > Medium > initial.risk_class;
        Mitigating Actions > Survey > mitigation; Risk Owner > Radio lead > assignee; Due > 2025-06-30 > due_on""",
    "program's names": """hazard_id > H1 > reference; hazardTitle > Overspeed > title; root_cause > Slip > causes;
        pre_mitigation_severity > Critical > initial.severity; pre_mitigation_likelihood > Remote > initial.frequency;
        post_mitigation_severity > Critical > residual.severity;
        post_mitigation_likelihood > Improbable > residual.frequency""",
    "residual first": """Hazard > Overspeed > title; Residual severity > Critical > residual.severity;
        Residual frequency > Remote > residual.frequency; Severity (before controls) > Critical > initial.severity;
        Frequency without mitigation > Probable > initial.frequency""",
    "misspelt": """Hazzard Discription > Overspeed > description; Cuases > Slip > causes;
        Consequense > Crash > accidents;
        Severety > Critical > initial.severity; Liklihood > Remote > initial.frequency; Mitigaton > Brake > mitigation;
        Clause > 4.2 > custom""",
    "IDs under Hazard": """Hazard > H-1 > reference; Description > Overspeed in a curve > description;
        Linked hazards > H-2 > custom; Control ID > C-4 > custom; Mitigation owner > Supplier > custom""",
    "kinds of harm": """Hazard > Fire > title; Severity (assets) > Marginal > custom;
        Severity (people) > Critical > initial.severity; Likelihood > Remote > initial.frequency""",
    "AMDEC": """N° > 1 > reference; Composant > Relais > subsystem; Mode de défaillance > Collage > title;
        Cause(s) > Surintensité > causes; Effet sur le système > Survitesse > accidents; F > 2 > initial.frequency;
        G > 4 > initial.severity; D > 1 > custom; Criticité > 8 > custom; Actions correctives > Doubler > measures""",
    "German FMEA": """Lfd. Nr. > 1 > reference; Bauteil > Relais > subsystem;
        Mögliche Fehlerfolgen > Unfall > accidents;
        B > 9 > initial.severity; Möglicher Fehler > Kontakt klebt > title; Fehlerursachen > Überstrom > causes;
        Vermeidungsmassnahmen > Sicherung > measures; A > 3 > initial.frequency; E > 2 > custom; RPZ > 54 > custom""",
    "German register": """ID > R1 > reference; Risiko > Funkloch im Tunnel > title;
        Eintrittswahrscheinlichkeit > selten > initial.frequency; Auswirkung > kritisch > initial.severity;
        Gegenmaßnahmen > Repeater > measures; Restrisiko > tolerabel > residual.risk_class""",
    "unknown title": """Ref > 1 > reference; What worries us > Flooded tunnel > title; Cause > Rain > causes;
        Severity > Critical > initial.severity; Frequency > Remote > initial.frequency""",
}


@pytest.mark.parametrize("name", LAYOUTS)
@pytest.mark.parametrize("case", [str, str.upper])
def test_columns_get_their_fields(name, case):
    columns = [[part.strip() for part in column.split(">")] for column in LAYOUTS[name].split(";")]
    header = "|".join(heading if "_" in heading or heading[0].islower() else case(heading) for heading, _, _ in columns)
    reading = read(f"Project worksheet\n\n{header}\n{'|'.join(cell for _, cell, _ in columns)}")
    found = [(heading, column.field) for (heading, _, _), column in zip(columns, reading.columns, strict=True)]
    assert found == [(heading, field) for heading, _, field in columns]
    assert [hazard.rows for hazard in reading.candidates] == [[4]]


def test_no_known_heading_hides_another():
    listed = {name: headings for name, _, headings in vocabulary.TITLES} | vocabulary.CONCEPTS
    pairs = [(" ".join(heading.split()), name) for name, headings in listed.items() for heading in headings.split(",")]
    assert [(heading, name) for heading, name in pairs if meaning(heading).concept != name] == []
