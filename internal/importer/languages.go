package importer

// The headers that are known, in English, German, French, Spanish, Dutch, Italian and Portuguese.
// They are spelt as headerKey spells them, without the fillers.

var placeHeaders = map[string]string{
	"lat": `lat latitude breitengrad breite? geobreite geografischebreite latitud breedtegraad breedte? latitudine`,
	"lon": `lon lng long longitude langengrad laengengrad lange? laenge? geolange geografischelange longitud lengtegraad lengte? longitudine`,
	"x":   `x xcoord xcoordinate coordx easting`,
	"y":   `y ycoord ycoordinate coordy northing`,
	"coordinates": `coordinates coordinate? coords latlon latlng latlong latitudelongitude lonlat lnglat longlat longitudelatitude gps? position?
		location? geolocation? geometry? wkt? koordinaten coordonnees coordenadas coordinaten`,
}

var timeHeaders = map[string]string{
	"opens": `opens open? opening openingtime opentime openfrom opensat earliest earliesttime earlieststart earliestarrival ready? readytime twstart twfrom twopen
		twearly windowstart windowfrom windowopen windowopens timewindowstart timewindowfrom timefrom fromtime starttime? timestart notbefore deliverfrom from? start? begin? after?
		von? ab? beginn? anfang? fruhestens fruehestens zeitvon uhrzeitvon zeitfenstervon zeitfensterbeginn zeitfensterstart lieferungab lieferungvon lieferzeitvon geoffnetvon geoffnetab offnet offnung startzeit?
		debut? horairedebut heuredebut debutcreneau creneaudebut ouverture heureouverture auplustot de?
		desde? inicio? horainicio apertura horaapertura abre ventanainicio inicioventana
		van? vanaf? begintijd starttijd tijdvan openvan venstertijdvan tijdvenstervan openingstijd?
		dalle? da? inizio? orainizio orarioinizio orarioapertura abertura horaabertura janelainicio iniciojanela das?`,
	"closes": `closes close closing closingtime closetime opento openuntil closesat latest latesttime lateststart latestarrival due? duetime duedate? deadline? twend twto twclose
		twlate windowend windowto windowclose windowcloses timewindowend timewindowto timeto totime endtime? timeend notafter deliverby deliveruntil to? end? until? till? before?
		bis? ende? spatestens spaetestens zeitbis uhrzeitbis zeitfensterbis zeitfensterende lieferungbis lieferzeitbis geoffnetbis schliesst schluss? endzeit?
		fin? horairefin heurefin fincreneau creneaufin fermeture heurefermeture auplustard a?
		hasta? horafin cierre horacierre cierra ventanafin finventana
		tot? eind? einde? eindtijd tijdtot opentot venstertijdtot tijdvenstertot sluitingstijd
		alle? fine? orafine orariofine chiusura orariochiusura ate? fim? horafim fecho fechamento encerramento janelafim fimjanela`,
	"window": `window windows timewindow timewindows tw timeslot slot? openinghours hours? time? times? deliverytime?
		zeitfenster lieferfenster lieferzeitfenster lieferzeit? offnungszeiten oeffnungszeiten offnungszeit? anlieferzeit?
		creneau creneaux creneauhoraire plagehoraire horaires? horaire? fenetrehoraire
		ventana ventanahoraria franjahoraria franja? horario? tijdvenster venstertijd venstertijden openingstijden
		finestra finestraoraria fasciaoraria orario? orari? janela janelahoraria janelatempo`,
	"window2": `secondwindow`,
}

var addressHeaders = map[string]string{
	"street": `address street streetaddress addressline fulladdress adresse anschrift strasse str strassehausnummer strassenr lieferadresse rue voie
		direccion calle domicilio adres straat straatnaam indirizzo via endereco morada rua logradouro`,
	"house":    `housenumber houseno streetnumber hausnummer hausnr huisnummer huisnr civico numerocivico`,
	"postcode": `postcode postalcode zip zipcode plz postleitzahl codepostal cp codigopostal cap cep`,
	"city":     `city town ort stadt ville commune ciudad localidad poblacion municipio plaats woonplaats stad citta comune localita cidade localidade`,
	"country":  `country land pays pais paese nazione`,
}

// stopWords knows the headers of a table of stops or of depots, but for those of loads.
var stopWords = newVocabulary(placeHeaders, timeHeaders, addressHeaders, map[string]string{
	"id": `id stopid stop orderid orderno ordernumber ordernr orderref jobid reference ref customerid customerno customernumber customernr customercode clientid
		account accountno accountnumber siteid locationid depotid code?
		auftragsnummer auftragsnr auftrag kundennummer kundennr kdnr kundenid referenz identifiant numerocommande codeclient numeroclient noclient nclient idclient
		referencia identificador pedido codigo codigocliente idcliente ordernummer klantnummer klantnr referentie codice codicecliente riferimento
		nr? no? n? number? num? nummer? numero?`,
	"name": `name customername clientname stopname sitename depotname companyname company kundenname firma nom nomclient raisonsociale societe
		nombre nombrecliente razonsocial naam klantnaam bedrijf nome nomecliente ragionesociale
		customer client kunde cliente klant recipient empfanger destinataire destinatario shop? store? label? title? bezeichnung? depot?`,
	"service": `service? servicetime serviceduration stoptime stopduration unloadingtime unloadtime dwelltime timeonsite visitduration visittime duration?
		servicezeit servicedauer standzeit stoppzeit entladezeit abladezeit aufenthalt? aufenthaltsdauer dauer?
		dureevisite dureeservice tempsservice tempsarret dureearret duree? tiemposervicio tiempodescarga duracion? servicio?
		servicetijd stoptijd lostijd duur? temposervizio tempososta sosta? durata? servizio? temposervico tempoatendimento duracao? servico?`,
	"parking":   `parking? parkingtime setup? setuptime parkzeit stationnement? tempsstationnement aparcamiento? parkeertijd parcheggio? estacionamento?`,
	"priority":  `priority prio prioritat prioritaet priorite prioridad prioriteit priorita prioridade`,
	"vehicles":  `vehicles allowedvehicles vehicletypes fahrzeuge fahrzeugtypen erlaubtefahrzeuge vehicules vehiculesautorises vehiculos voertuigen veicoli veiculos`,
	"demand_cv": `demandcv cv? variation? schwankung? variacion? variatie? variazione? variacao?`,
	"kind":      `event? kind? type? stoptype? role? typ? art? tipo? soort?`,
})

var vehicleWords = newVocabulary(placeHeaders, timeHeaders, map[string]string{
	"id": `id vehicleid vehicle vehicletype fahrzeug fahrzeugtyp vehicule vehiculo voertuig veicolo veiculo name nom nombre? naam nome type typ tipo
		plate registration kennzeichen immatriculation matricula kenteken targa`,
	"count":         `count number? amount quantity qty available anzahl quantite cantidad aantal quantita quantidade numero?`,
	"depot":         `depot depotid startdepot homedepot base lager standort entrepot deposito almacen magazijn`,
	"end":           `enddepot endsat returnto zieldepot depotarrivee`,
	"shift":         `shift workinghours schicht arbeitszeit turno dienst`,
	"shift_start":   `shiftstart shiftfrom schichtbeginn arbeitsbeginn debutservice inicioturno inizioturno`,
	"shift_end":     `shiftend shiftto schichtende arbeitsende finservice finturno fineturno fimturno`,
	"fixed_cost":    `fixedcost fixedcosts costday fixkosten coutfixe costefijo costofijo vastekosten costofisso custofixo`,
	"distance_cost": `distancecost costperkm costkm kmcost kostenprokm kostenkm kmkosten coutparkm coutkm costeporkm costekm costokm custoporkm custokm`,
	"hour_cost":     `hourcost costperhour costhour hourlycost hourlyrate kostenprostunde stundensatz couthoraire costeporhora uurtarief costoorario custoporhora`,
	"max_stops":     `maxstops maxstopps maxarrets maxparadas maxfermate`,
	"max_duration":  `maxduration maxtime maxhours maxdauer dureemax duracionmax maxduur duratamax duracaomax`,
	"max_distance":  `maxdistance maxkm range maxstrecke reichweite distancemax autonomie distanciamax autonomia maxafstand distanzamax`,
	"break":         `break breakduration breaktime pause pausendauer descanso pauze pausa`,
	"break_window":  `breakwindow breakbetween pausenfenster`,
	"reload":        `reload reloadtime nachladen rechargement recarga herladen ricarica`,
})

// The words from which the headers of loads are made.
var (
	demandWords = setOf(`demand demands quantity qty amount units load menge bedarf liefermenge bestellmenge anzahl nachfrage quantite qte demande
		cantidad demanda unidades carga hoeveelheid aantal vraag quantita domanda quantidade qtd`)
	pickupWords = setOf(`pickup pickups collect collection returns abholung abholmenge retoure retouren leergut collecte ramassage enlevement
		recogida ophalen ritiro recolha coleta`)
	capacityWords = setOf(`capacity payload max maximum kapazitat kapazitaet nutzlast zuladung capacite capacidad capaciteit laadvermogen capacita portata capacidade`)
	// loadFillers may stand beside the others, as in "needed amount" or "number of pallets".
	loadFillers = setOf(`needed required ordered order delivery delivered total gross number no nb nombre numero livraison livree commandee pedido pedida entrega`)
	// loadNames are the loads that a header alone makes known. Any other needs "demand" or "pickup" beside it.
	loadNames = newVocabulary(map[string]string{
		"weight":  `weight gewicht poids peso`,
		"volume":  `volume volumen inhoud`,
		"pallets": `pallets pallet paletten palettes palets pales paletes bancali`,
		"crates":  `crates kisten caisses kratten casse`,
		"boxes":   `boxes kartons cartons cajas dozen scatole caixas`,
		"cases":   `cases`,
		"parcels": `parcels packages pakete packstucke colis paquetes bultos pakketten colli pacotes`,
		"cages":   `cages rollcages rollcontainer rolcontainers`,
	})
)

// The words in the names of sheets and files, and in cells.
var (
	depotWords   = setOf(`depot depots warehouse warehouses hub hubs lager entrepot entrepots deposito depositos depositi almacen almacenes magazijn armazem`)
	fleetWords   = setOf(`vehicles vehicle fleet vans trucks fahrzeuge fuhrpark flotte vehicules vehiculos flota voertuigen wagenpark veicoli flotta veiculos frota`)
	anyTimeWords = setOf(`any anytime allday none null na ganztags ganztagig jederzeit egal toutejournee touslesjours indifferent todoeldia heledag`)
	priorities   = newVocabulary(map[string]string{
		"2":  `urgent dringend urgente`,
		"1":  `high hoch haute alta hoog`,
		"0":  `normal medium standard mittel normale moyenne media normaal`,
		"-1": `low niedrig basse baja laag bassa baixa`,
	})
)
