package campus

// department is a degree program and the courses that it offers.
type department struct {
	code, name string
	intake     int    // first-year students
	lab        string // the type of room that its practicals need, if it has any
	// years holds three courses for each year of study. A title "A | B" is A in
	// the autumn and B in the spring, and one that ends in * has a weekly practical.
	years [4][3]string
}

const (
	classroom   = "classroom"
	computerLab = "computer lab"
	wetLab      = "wet lab"
	workshop    = "workshop"
)

// northCampus is the one building that is a journey away from the others.
const northCampus = "North Campus"

func (d *department) labProfile() string { return d.name + " laboratory" }

var departments = []department{
	{"BIOL", "Biology", 48, wetLab, [4][3]string{
		{"Cells and Molecules", "Diversity of Life", "Chemistry for Biologists"},
		{"Genetics", "Microbiology*", "Ecology"},
		{"Animal Physiology*", "Evolution", "Plant Biology | Marine Biology"},
		{"Immunology", "Bioinformatics", "Neurobiology | Conservation Biology"},
	}},
	{"CHEM", "Chemistry", 40, wetLab, [4][3]string{
		{"General Chemistry", "Atoms and Bonding", "Mathematics for Chemists"},
		{"Organic Chemistry*", "Inorganic Chemistry", "Chemical Thermodynamics"},
		{"Instrumental Analysis*", "Biochemistry", "Reaction Kinetics | Quantum Chemistry"},
		{"Organic Synthesis", "Spectroscopy", "Polymer Science | Medicinal Chemistry"},
	}},
	{"COMP", "Computer Science", 60, computerLab, [4][3]string{
		{"Introduction to Programming", "Discrete Structures", "Computer Organisation"},
		{"Data Structures*", "Databases*", "Theory of Computation"},
		{"Operating Systems*", "Algorithms", "Computer Networks | Compilers"},
		{"Machine Learning", "Software Engineering", "Distributed Systems | Computer Security"},
	}},
	{"ECON", "Economics", 64, "", [4][3]string{
		{"Principles of Economics", "Financial Accounting", "Mathematics for Economists"},
		{"Microeconomics", "Macroeconomics", "Money and Banking"},
		{"Econometrics", "Public Finance", "International Trade | Labour Economics"},
		{"Game Theory", "Development Economics", "Industrial Organisation | Health Economics"},
	}},
	{"ENGL", "English", 36, "", [4][3]string{
		{"Reading Literature", "Introduction to Poetry", "The English Language"},
		{"Renaissance Drama", "The Rise of the Novel", "Creative Writing"},
		{"Literary Theory", "Romantic Poetry", "Victorian Fiction | Modernism"},
		{"Postcolonial Literature", "Editing and Publishing", "The Short Story | Literature and Film"},
	}},
	{"HIST", "History", 38, "", [4][3]string{
		{"The Making of the Modern World", "The Ancient Mediterranean", "Working with Sources"},
		{"Medieval Europe", "Empires and Trade", "Modern Latin America"},
		{"The Age of Revolutions", "History of Science", "Modern China | The Ottoman World"},
		{"Historiography", "The Cold War", "Environmental History | Oral History"},
	}},
	{"MATH", "Mathematics", 44, "", [4][3]string{
		{"Calculus", "Linear Algebra", "Proof and Logic"},
		{"Real Analysis", "Differential Equations", "Probability"},
		{"Abstract Algebra", "Numerical Methods", "Complex Analysis | Number Theory"},
		{"Optimisation", "Topology", "Graph Theory | Stochastic Processes"},
	}},
	{"MECH", "Mechanical Engineering", 52, workshop, [4][3]string{
		{"Engineering Design", "Statics", "Engineering Mathematics"},
		{"Dynamics", "Strength of Materials*", "Thermodynamics"},
		{"Fluid Mechanics*", "Control Systems", "Heat Transfer | Manufacturing"},
		{"Robotics", "Finite Element Methods", "Aerodynamics | Renewable Energy"},
	}},
	{"PHYS", "Physics", 34, workshop, [4][3]string{
		{"Mechanics", "Waves and Optics", "Mathematical Methods"},
		{"Electromagnetism", "Electronics*", "Special Relativity"},
		{"Quantum Mechanics", "Statistical Physics", "Astrophysics | Nuclear Physics"},
		{"Solid State Physics", "Particle Physics", "Cosmology | Photonics"},
	}},
	{"PSYC", "Psychology", 58, "", [4][3]string{
		{"Introduction to Psychology", "Research Methods", "Brain and Behaviour"},
		{"Social Psychology", "Child Development", "Perception"},
		{"Memory and Learning", "Personality", "Psychology of Language | Health Psychology"},
		{"Clinical Psychology", "Judgement and Decision", "Psychology at Work | Forensic Psychology"},
	}},
}

var rooms = []struct {
	name, building, kind string
	seats                int
}{
	{"MAIN-100", "Main Hall", classroom, 120},
	{"MAIN-101", "Main Hall", classroom, 48},
	{"MAIN-102", "Main Hall", classroom, 48},
	{"MAIN-201", "Main Hall", classroom, 36},
	{"MAIN-202", "Main Hall", classroom, 36},
	{"MAIN-203", "Main Hall", classroom, 30},
	{"ARTS-010", "Arts Building", classroom, 72},
	{"ARTS-110", "Arts Building", classroom, 40},
	{"ARTS-111", "Arts Building", classroom, 32},
	{"ARTS-210", "Arts Building", classroom, 26},
	{"SCI-001", "Science Centre", classroom, 96},
	{"SCI-104", "Science Centre", classroom, 60},
	{"SCI-105", "Science Centre", classroom, 40},
	{"SCI-210", "Science Centre", wetLab, 48},
	{"SCI-220", "Science Centre", wetLab, 36},
	{"ENG-120", northCampus, classroom, 64},
	{"ENG-121", northCampus, classroom, 44},
	{"ENG-122", northCampus, classroom, 34},
	{"ENG-015", northCampus, workshop, 52},
	{"ENG-016", northCampus, workshop, 32},
	{"ENG-230", northCampus, computerLab, 60},
	{"ENG-231", northCampus, computerLab, 36},
}
